# Written by hand, with what the usual tools put in.
Creator "an editor"
graph [
  label "Towns [north]"
  node [ id 0 label "S&#227;o Jo&atilde;o &amp; Sons" Longitude -8.6 Latitude 41.1 ]
  node [ id 1 label "Twin" graphics [ x 1.5E2 y -20 fill "#FFCC00" ] ]
  node [ id "far" label "Twin" failure_probability 1.E-03 ]
  node [ id 7 ]
  edge [ source 0 target 1 id "e1" capacity 2.5e1 groups "duct" groups "bridge" ]
  edge [ source 0 target 1 capacity +INF graphics [ Line [ point [ x 1 y 2 ] ] ] ]
  edge [ source 1 target "far" directed 0 capacity NAN ]
  edge [ source 1 target 1 capacity 1 ]
  directed 1
]
