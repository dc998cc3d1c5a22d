"""Reading what users write: cases, catalogues, studies and saved results."""
