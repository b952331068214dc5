# The ten times add up to 800, so the mean is 80 and the exponential's rate is 0.0125.
title: A made-up paper on pumps
data:
  pumps: {file: pumps.csv, unit: h, source: Synthetic.}
fits:
  m: {data: pumps, family: exponential}
simulations:
  example: {from: exponential(rate=2), n: 50}
claims:
  - {id: n, where: Section 1, published: 10, compute: pumps.n}
  - {id: mean, where: Section 1, published: 80.0, compute: pumps.mean}
  - {id: rate, where: Section 2, published: 0.0125, compute: m.rate}
  - {id: simulated, where: Section 3, published: 2.13, compute: example.rate}
figures:
  - {id: fit, where: Figure 1, caption: The fit., show: cdf, curves: [m]}
conclusions:
  - {id: suits, where: Section 4, says: The exponential fits., fits: m}
