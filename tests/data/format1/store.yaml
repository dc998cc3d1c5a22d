format: 1
name: Farm store, 12 m by 30 m

frame:
  span_m: 12
  length_m: 30
  eaves_height_m: 4
  pitch_deg: {min: 6, max: 20}
  spacing_m: {min: 2.5, max: 6}
  clear_height_m: 2.6              # headroom under the knee braces

steel:
  grade: S390GD

loads:
  permanent_kN_m2: 0.15
  ground_snow_kN_m2: 0.6
  wind:
    basic_velocity_m_s: 24
    terrain: III

optimiser: {population: 40, generations: 20, runs: 1, method: rcga}
