profile: [[0, 1], [0], [1, 2], [0, 2]]
num_cand: 3
committeesize: 2
voter_weights: [1, 1, 1, 1]
