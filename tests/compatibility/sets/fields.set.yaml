arena: {num_rows: 1, num_cols: 3}
defaults: {rate: 10}
patterns:
  - {name: grating_step, grating: {period: 60, wave: square, duty: 25, step: 15, phase: 5, high: 14, low: 2}}
  - {name: grating_speed, grating: {period: 60, wave: sine, speed: 70, frames: 3, contrast: 0.8, samples: 5, local: {at: [20, 10], angle: 30}}}
  - {name: "grating_{flow}", for_each: {flow: [rotation, translation, expansion]}, grating: {period: 60, frequency: 2.5, flow: "{flow}", pole: [30, 20], blur_poles: false}}
  - {name: edge_step, edge: {period: 120, step: 30, phase: 5, high: 14, low: 2, flow: expansion, pole: [10, 0], blur_poles: false}}
  - {name: edge_speed, edge: {speed: 200, frames: 3, contrast: -0.5, samples: 3, local: {angle: 45}}}
  - {name: edge_frequency, edge: {period: 90, frequency: 2 Hz}}
  - {name: phi_step, reverse_phi: {period: 60, duty: 40%, step: 15, phase: 5, high: 14, low: 2, flow: translation, pole: [10, 0], blur_poles: false}}
  - {name: phi_speed, reverse_phi: {period: 60, wave: sine, speed: 70, frames: 4, contrast: 0.5, samples: 3, local: {angle: 45}}}
  - {name: phi_frequency, reverse_phi: {period: 90, frequency: 2.5}}
  - {name: solid, solid: {level: 9, frames: 2}}
  - {name: ramp, ramp: {from: 2, to: 11, frames: 4}}
  - {name: "flicker_{wave}", for_each: {wave: [sine, triangle, sawtooth]}, flicker: {wave: "{wave}", period: 5, phase: 30, high: 13, low: 1, contrast: 0.9}}
  - {name: flicker_random, flicker: {wave: random, period: 1, duty: 40, seed: 3, frames: 8}}
  - {name: flicker_chirp, flicker: {wave: chirp, frequency: [1, 3], sweep: log, frames: 8}}
  - {name: checks, checkerboard: {cell: [5 px, 4 px], period: 4, phase: 90, duty: 25, high: 13, low: 1, contrast: 0.9}}
  - {name: checks_random, checkerboard: {cell: 30, wave: random, period: 1, seed: 3, frames: 6}}
  - {name: checks_chirp, checkerboard: {cell: 30, wave: chirp, frequency: [1, 3], sweep: log, frames: 6}}
  - {name: noise_binary, noise: {cell: 2 px, refresh: 2, density: 0.3, seed: 4, high: 13, low: 1, contrast: 0.9, frames: 4}}
  - {name: noise_gaussian, noise: {distribution: gaussian, sigma: 0.2, frames: 2}}
  - {name: "noise_{kind}", for_each: {kind: [ternary, uniform, sparse]}, noise: "{kind}", frames: 2}
  - {name: stars, starfield: {count: 60, radius: 8, perspective: true, shading: uniform, overlap: sum, flow: translation, pole: [20, 0], step: 10, frames: 3, phase: 5, high: 14, low: 1, contrast: 0.9, seed: 2}}
  - {name: stars_speed, starfield: {count: 60, shading: binary, overlap: mean, local: {angle: 20}, speed: 90, frames: 3}}
  - {name: stars_plain, starfield: 40, frames: 2}
  - {name: dots, dots: {count: 20, radius: 7, step: 9, angle: 30, coherence: 0.5, lifetime: 2, level: 12, frames: 4, seed: 5}}
  - {name: dots_speed, dots: {speed: 50, frames: 2}}
