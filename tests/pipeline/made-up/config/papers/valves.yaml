# The median is 5; the paper's 50.0 is a planted error.
title: A made-up paper on valves
data:
  valves: {values: 1 3 5 7 14, source: Synthetic.}
claims:
  - {id: mean, where: Section 1, published: 6.0, compute: valves.mean}
  - {id: median, where: Section 1, published: 50.0, compute: valves.median}
