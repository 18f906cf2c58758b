# The 45 stimuli of the Reiser lab's 2026 course on fly vision, under their names and ids.
#   patc build examples/course/course.yaml -o card
arena: G6_2x10
front: -90 # The fly faces the middle of the third panel column.
defaults: {flat: true, background: 5}

variables:
  # In closed loop the controller picks a frame by the fly's heading: 200 frames, one a column.
  around: {step: 1 px}

  places:
    - {name: f, az: 0}
    - {name: l45, az: -45}
    - {name: r45, az: 45}
    - {name: l90, az: -90}
    - {name: r90, az: 90}
  sides:
    - {name: l, az: -45, other_az: 45}
    - {name: r, az: 45, other_az: -45}

  # Objects that compete with a dark bar, each drawn straight ahead.
  small: {rectangle: {size: [12 px, 8 px], level: 0}}
  bright: {bar: {width: 12 px, level: 14}}
  barber_pole:
    grating:
      {period: 4.619 px, step: 0, high: 14, phase: 2.33 px, local: {at: [-5.5 px, 19.5 px], angle: -35.26}}
    crisp: true
    mask: {bar: 12 px}
  peak: {gaussian: {sigma: [2.6 px, 3600], level: 0, at: -0.5 px}}
  edge:
    split:
      at: -1 px
      left: {gaussian: {sigma: [2.6 px, 3600], level: 0, at: -0.5 px}}
      right: {gaussian: {sigma: [2.8 px, 3600], level: 14, at: -0.5 px}}

  # Figures for pattern learning. Every other quadrant shows its figure turned.
  inverted_t:
    layers:
      - rectangle: {size: [9 px, 22 px], level: 0}
      - rectangle: {size: [23 px, 8 px], at: [0, -7 px], level: 0}
  low_bar: {rectangle: {size: [23 px, 6 px], at: [0, -7 px], level: 0}}
  slash: {rectangle: {size: [4 px, 22 px], level: 0}, turn: -45}
  chevron:
    layers:
      - {rectangle: {size: [3 px, 14 px], at: [0, 6 px], level: 0}, turn: 45}
      - {rectangle: {size: [3 px, 14 px], at: [0, -6 px], level: 0}, turn: -45}
  checkers:
    noise: {cell: 8 px, refresh: 0, seed: 8}
    move: 2 px
    mask:
      layers:
        - for_each:
            x: {from: -20 px, to: 20 px, step: 8 px}
            y: {from: -16 px, to: 16 px, step: 8 px}
          rectangle: {size: 7 px, at: ["{x}", "{y}"]}

patterns:
  # Checking a rig.
  - {name: p100_dim, solid: 2}
  - {name: p100_bright, solid: 15}
  - name: p100_panel_map
    layers:
      - for_each:
          panel:
            [{az: -72, level: 1}, {az: -36, level: 3}, {az: 0, level: 5}, {az: 36, level: 7},
             {az: 72, level: 9}, {az: 108, level: 11}, {az: 144, level: 13}, {az: 180, level: 15},
             {az: 216, level: 6}, {az: 252, level: 12}]
        bar: {width: 20 px, at: "{panel.az}", level: "{panel.level}"}
      - {bar: {width: 1 px, at: -9.5 px, level: 0}, copies: 10}
      - {bar: {width: 1 px, at: 9.5 px}, copies: 10}
      - window: {elevation: [19 px, 20 px], level: 0}
      - window: {elevation: [-1 px, 1 px]}
      - window: {elevation: [-20 px, -19 px]}
      - bar: {width: 1 px, at: -49.5 px}
  - name: p100_slow_bar
    background: 9
    layers:
      - window: {elevation: [18 px, 20 px]}
      - window: {elevation: [-20 px, -18 px], level: 0}
      - bar: {width: 10 px, at: {from: -45 px, step: 1 px}, level: 0}

  # Motion.
  - name: course_grating_36deg
    grating: {period: 36, duty: 60, phase: 10 px}
  - name: p0_bar10_dark
    background: 15
    bar: {width: 10 px, at: 180, level: 0}
    move: "{around}"

  - name: p1v2_loom_disc_{place.name}
    for_each: {place: "{places}"}
    loom: {at: "{place.az}", from: 6, to: 90, frames: 70, hold: 5, level: 0}
  - name: p1v2_loom_ann_{place.name}
    for_each: {place: "{places}"}
    ring: {at: "{place.az}", radius: {from: 3, to: 45, ease: loom}, thickness: 4.2 px, level: 0}
    frames: 70
    hold: 5
  # A control that darkens as many pixels as the disc does, but has no moving edge.
  - name: p1v2_loom_dots_{place.name}
    for_each: {place: "{places}"}
    disc: {at: "{place.az}", radius: 45, level: 0}
    mask:
      noise:
        refresh: 0
        density: {keys: [[0, 0.5%], [30, 1.5%], [50, 5%], [60, 15%], [64, 30%], [67, 60%], [69, 1]]}
    hold: 5

  - name: p1v2_grating_72deg
    grating: {period: 72, phase: 30 px}
  - {name: course_bg, solid: 5}

  # Choice between objects.
  - name: p2_bar
    bar: {width: 12 px, level: 0}
    move: "{around}"
  - &choice
    name: p2_ab_{object.name}_{side.name}
    for_each:
      object:
        - {name: small, layer: "{small}"}
        - {name: bpole, layer: "{barber_pole}"}
        - {name: bright, layer: "{bright}"}
      side: "{sides}"
    layers:
      - {layers: ["{object.layer}"], move: "{side.az}"}
      - bar: {width: 12 px, at: "{side.other_az}", level: 0}
    copies: 2
    move: "{around}"
  - name: p2_ab_dark
    bar: {width: 12 px, at: 45, level: 0}
    copies: 4
    move: "{around}"
  - <<: *choice
    for_each:
      object: [{name: edge, layer: "{edge}"}, {name: peak, layer: "{peak}"}]
      side: "{sides}"

  # Learning.
  - name: p3_{figure.name}{shift.name}
    for_each:
      shift: [{name: "", az: 0}, {name: _shift90, az: 90}]
      figure:
        - {name: heisenberg_ts, layer: "{inverted_t}", turn: 180}
        - {name: heisenberg_high_low, layer: "{low_bar}", turn: 180}
        - {name: heisenberg_slashes, layer: "{slash}", turn: 90}
        - {name: heisenberg_relational, layer: "{chevron}", turn: 180}
        - {name: dill_random_checkers, layer: "{checkers}", turn: 180}
    crisp: true
    layers:
      - for_each:
          quadrant: [{az: -25.5 px, turn: 0}, {az: 24.5 px, turn: "{figure.turn}"}]
        layers: ["{figure.layer}"]
        turn: "{quadrant.turn}"
        move: "{quadrant.az}"
    copies: 2
    move: {from: "{shift.az}", step: 1 px}
