format: 1
name: Reference frame, 13.6 m span
basis: phan2020
limit_states: [uls]

frame:
  span_m: 13.6
  eaves_height_m: 5.4
  pitch_deg: {min: 6, max: 30}     # the search chooses within {min, max}; one number fixes the value
  spacing_m: {min: 2, max: 20}
  knee:
    depth_m: {min: 0.5, max: 2.5}
    length_m: 2.68                 # as in every frame of the paper's Tables 4 and 5
  restraint_spacing_m: 1.3

steel:
  yield_MPa: 390

sections:
  catalogue: standard

loads:
  permanent_kN_m2: 0.15
  imposed_kN_m2: 0.6
  snow_kN_m2: 0.4
  wind:
    peak_pressure_kN_m2: 1.0
    internal: [0.2, -0.3]
    # An assumption, since the paper gives none: the general zones of EN 1991-1-4.
    external:
      pitch_deg: [5, 15, 30]       # each list below has one coefficient for each of these
      cases:
        - name: across, roof in suction
          windward_wall: 0.8
          windward_roof: [-0.6, -0.3, -0.2]
          leeward_roof: [-0.6, -0.4, -0.4]
          leeward_wall: -0.5
        - name: across, roof in pressure
          windward_wall: 0.8
          windward_roof: [0.0, 0.2, 0.4]
          leeward_roof: [-0.6, -0.4, -0.4]
          leeward_wall: -0.5
        - name: along the ridge
          windward_wall: -0.8
          windward_roof: [-0.7, -0.6, -0.8]
          leeward_roof: [-0.7, -0.6, -0.8]
          leeward_wall: -0.8

deflection_limits:
  eaves_height_over: 100
  span_over: 200

optimiser: {population: 40, generations: 20, runs: 1, method: rcga}
