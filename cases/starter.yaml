# A building for coldframe. Change the numbers to yours, then run: coldframe optimise THIS_FILE
# The unit is in each key's name, though "12000 mm" works too. A line that starts with # is switched off.
format: 1
name: Workshop, 10 m by 24 m
basis: eurocode

frame:
  span_m: 10                       # between the columns' centre lines
  length_m: 24                     # along the ridge; it is divided into whole bays
  eaves_height_m: 4
  pitch_deg: {min: 6, max: 20}     # {min, max} is searched; one number fixes the value
  spacing_m: {min: 2.4, max: 6}    # between frames
  clear_height_m: 2.5              # no knee brace comes lower than this
  # restraint_spacing_m: 1.3       # the furthest that your sheeting spans between purlins or rails

steel:
  grade: S390GD                    # or S350GD, S450GD, ...; or give yield_MPa instead

sections:
  catalogue: standard              # optimised or tailored reshapes the same coils; or name a CSV or XLSX file
  # column: C30030                 # fixes a member, by name or as 300x95x19x3; so do rafter and knee

# Characteristic values. Those below are examples: take your site's from your country's national annexes.
loads:
  permanent_kN_m2: 0.15            # sheeting and insulation; the weight of frames and purlins is added
  # services_kN_m2: 0.1            # lighting, ducts or solar panels
  # imposed_kN_m2: 0.4             # access for maintenance; by default, the national annex's value
  ground_snow_kN_m2: 0.6           # sk at the site's altitude
  wind:
    basic_velocity_m_s: 24         # vb, the 10-minute mean; or give peak_pressure_kN_m2 instead
    terrain: II                    # 0 sea, I plains, II fields with hedges, III villages, IV city
    # dominant_opening: {wall: side}   # a large door that may be open in a storm: side or gable

national_annex: recommended        # or uk, or a file of your country's parameters

# Bolts, and the grade of brackets, base plates, stays and cleats. The connectors join each pair of channels:
# ordinary ones slip, while fitted ones cannot, and may save steel.
# joints: {bolt: M12, bolt_class: 8.8, plate_grade: S355, connectors: ordinary}
# deflection_limits: {eaves_height_over: 100, span_over: 200}
# rates: {frame_per_kg: 2.0, per_bolt: 1.5, per_frame: 400}   # minimise cost instead of weight
