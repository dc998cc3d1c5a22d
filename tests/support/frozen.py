"""The figures of a result that are frozen in tests/data/frozen, each under a name of its own."""

TOTALS = "feasible", "utilisation", "weight_kg_m2", "building_kg_m2", "building_tonnes"


def figures(result):
    """By the decimals to which a result rounds them."""
    six = {key: float(result[key]) for key in TOTALS[:-1] if key in result}
    six |= {f"{row['member']}: {row['name']}": row["utilisation"] for row in result["checks"]}
    four = {key: [result[key]] for key in TOTALS[-1:] if key in result}
    for key, value in result["envelope"].items():
        four[key] = [value[force] for force in sorted(value)] if isinstance(value, dict) else [value]
    for row in result["weights"]:
        four[row["part"]] = [row.get(key) for key in ("frame_kg", "building_kg")]
    for row in result["reactions"]:
        forces = four.setdefault(row["load_case"].partition(":")[0], [])
        forces += [row[key] for key in ("horizontal_kN", "vertical_kN", "moment_kNm")]
    four = {key: [value for value in values if value is not None] for key, values in four.items()}
    return {"6": {key: [value] for key, value in six.items()}, "4": four}
