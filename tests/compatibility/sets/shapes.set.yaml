arena: {num_rows: 1, num_cols: 3}
defaults: {rate: 10}
patterns:
  - {name: bar, bar: {width: 20, at: 33, level: 12}}
  - {name: rectangle, rectangle: {size: [50, 25], at: [-40, 10], level: 12}}
  - {name: disc, disc: {radius: 22, at: [170, -10], level: 12}}
  - {name: ring, ring: {radius: 35, thickness: 10, at: [10, 5], level: 12}}
  - {name: polygon_points, polygon: {points: [[-30, -20], [30, -20], [0, 0], [10, 30]], at: [20, 0], level: 12}}
  - {name: polygon_sides, polygon: {sides: 5, radius: 30}}
  - {name: gaussian, gaussian: {sigma: [30, 15], at: [10, 5], level: 12}}
  - {name: text, flat: true, text: {text: Fly 7, height: 10 px, at: [12, 0], level: 12}}
  - {name: sprite, sprite: {file: picture.png, size: [60, 40], at: [10, 5]}}
  - {name: window, window: {azimuth: [150, -120], elevation: [-10, 25], level: 12}}
  - {name: loom, loom: {from: 10, to: 70, frames: 4, hold: 1, at: [30, 5], level: 12}}
  - {name: loom_shape, loom: {from: 20, to: 70, l_over_v: 100 ms, shape: {rectangle: 10}}}
  - {name: shorthands, layers: [{solid: 1}, {gaussian: 40}, {bar: 12}, {disc: 10}, {ring: 40}, {text: a}, {sprite: picture.png}, {polygon: [[60, 0], [80, 0], [70, 20]]}, {checkerboard: 30, opacity: 0.1}, {dots: 5}], frames: 1}
