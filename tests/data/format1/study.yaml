format: 1
name: Two spans
case: paper.yaml
vary:
  frame.span_m: [10, 12]
