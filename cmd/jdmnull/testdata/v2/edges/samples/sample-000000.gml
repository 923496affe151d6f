graph [
  directed 0
  creator "jdmnull"
  run "seed_5"
  index 0
  log_weight 6.1355648910817395
  multigraph 1
  node [
    id 0
    label "Ann"
  ]
  node [
    id 1
    label "Bo"
  ]
  node [
    id 2
    label "Cy"
  ]
  node [
    id 3
    label "Di"
  ]
  node [
    id 4
    label "Eve"
  ]
  node [
    id 5
    label "Flo"
  ]
  node [
    id 6
    label "Gus"
  ]
  node [
    id 7
    label "Zo&#235;"
  ]
  edge [
    source 0
    target 1
    weight 2.0
    type "advice"
  ]
  edge [
    source 0
    target 2
    weight 0.5
    type "advice"
  ]
  edge [
    source 0
    target 7
    weight 4.0
    type "advice"
  ]
  edge [
    source 2
    target 3
    weight 3.0
    type "advice"
  ]
  edge [
    source 3
    target 4
    weight 1.0
    type "advice"
  ]
  edge [
    source 5
    target 7
    weight 2.0
    type "advice"
  ]
  edge [
    source 0
    target 1
    weight 7.0
    type "friend"
  ]
  edge [
    source 1
    target 2
    weight 4.0
    type "friend"
  ]
  edge [
    source 1
    target 3
    weight 5.0
    type "friend"
  ]
  edge [
    source 4
    target 5
    weight 5.5
    type "friend"
  ]
  edge [
    source 4
    target 6
    weight 3.0
    type "friend"
  ]
  edge [
    source 5
    target 6
    weight 2.5
    type "friend"
  ]
  edge [
    source 6
    target 7
    weight 1.0
    type "friend"
  ]
]
