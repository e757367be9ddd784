world:
  octomap:
    origin: {position: [1, 0, 0]}
    octomap: {id: OcTree, binary: true, resolution: 0.05, data: [0, -64, 3, 0, 3, 0, 2, 0]}
