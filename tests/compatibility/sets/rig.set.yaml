include: included.yaml
arena: {generation: G6, num_rows: 1, num_cols: 4, columns_installed: [0, 1, 2], orientation: upside_down, cylinder_model: poly, rotations_deg: [10, 5, 3], translations: [0.1, 0.05, 0.02], arena_id: 51, column_order: cw, angle_offset_deg: 9}
front: 20
layout: compact
luminance: {gamma: 1.5}
defaults: {levels: 16, brightness: 90, rate: 20, dither: ordered, sync: true, allow: dark, flat: false, crisp: false, mask: {disc: 80}, background: 1, frames: 2}
patterns:
  - {name: stripes, grating: {period: 60, wave: sine}}
