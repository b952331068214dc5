# A made-up paper on synthetic data, for timing. Its rows are where Nelder-Mead stopped.
title: Four four-parameter models on two synthetic samples
data:
  small:
    label: synthetic, small
    values: >-
      20.58 32.62 0.61 16.82 11.43 9.16 12.89 18.23 19.91 24.83 20.65 30.88 13.53 43.74 5.37 30.19
      20.59 25.57 11.18 13.31 37.35 59.6 17.18 31.22 43.57 45.55 8.82 6.24 12.29 43.74 9.43 20.72
      56.41 24.62 31.2 17.25 30.94 39.83 4.54 34.23 70.96 34.12 16.1 36.59 9.65 21.62 47.3 16.53
      16.34 10.77
  large:
    label: synthetic, large
    values: >-
      65.64 28.27 73.58 65.59 64.6 58.66 49.86 79.05 56.61 54.37 79.21 72.07 43.96 70.96 48.27
      96.81 108.86 69.6 107.28 37.97 70.37 35.99 65.11 40.02 43.25 77.21 51.46 41.18 51.04 59.95
      67.78 49.63 80.86 68.82 70.37 62.39 98.03 75.88 46.44 86.59 159.87 70.0 117.91 59.41 74.89
      65.07 65.69 95.58 72.54 149.16 73.17 38.28 61.04 108.18 63.67 28.62 52.99 36.26 249.6 167.76
      99.03 77.61 94.02 47.03 56.17 71.71 60.4 32.74 193.48 66.0 70.28 58.21 53.88 62.39 104.43
      90.54 61.88 23.72 98.6 54.55 76.09 28.17 82.83 62.43 69.8 64.24 60.02 73.67 171.36 41.8
      57.53 31.99 90.73 82.4 50.61 64.36 81.17 82.76 47.13 115.65 95.78 43.9 112.32 91.98 98.78
      73.11 51.08 128.24 76.83 59.72 54.16 126.36 64.56 72.88 78.15 103.37 79.41 47.65 76.77 69.25
families:
  kw: {cdf: "1 - (1 - (1 - exp(-(r*x)^k))^a)^b", label: Kumaraswamy Weibull}
  bw: {cdf: "betainc(a, b, 1 - exp(-(r*x)^k))", label: beta Weibull}
  mg: {cdf: "gammainc(a, (r*x)^k)/(b + (1 - b)*gammainc(a, (r*x)^k))", label: Marshall-Olkin generalised gamma}
  eb: {cdf: "(1 - (1 + (r*x)^k)^(-b))^a", label: exponentiated Burr}
fits:
  kw_small: {data: small, family: kw}
  bw_small: {data: small, family: bw}
  mg_small: {data: small, family: mg}
  eb_small: {data: small, family: eb}
  kw_large: {data: large, family: kw}
  bw_large: {data: large, family: bw}
  mg_large: {data: large, family: mg}
  eb_large: {data: large, family: eb}
tables:
  - id: t1
    where: Table 1
    columns:
      - {label: a, compute: m.a}
      - {label: b, compute: m.b}
      - {label: r, compute: m.r}
      - {label: k, compute: m.k}
      - {label: SE of a, compute: m.se.a}
      - {label: SE of b, compute: m.se.b}
      - {label: SE of r, compute: m.se.r}
      - {label: SE of k, compute: m.se.k}
      - {label: AIC, compute: m.aic}
      - {label: BIC, compute: m.bic}
      - {label: K-S, compute: m.ks}
    rows:
      - label: Kumaraswamy Weibull, small
        set: {m: kw_small}
        cells: [0.9695, 1.507, 0.0278, 1.692, 0.6957, 44.59, 0.4959, 0.8923, 412.32, 419.97, 0.0789]
      - label: beta Weibull, small
        set: {m: bw_small}
        cells: [0.9663, 1.414, 0.0289, 1.693, 0.6615, 33.13, 0.4057, 0.7224, 412.32, 419.97, 0.0790]
      - label: Marshall-Olkin generalised gamma, small
        set: {m: mg_small}
        cells: [0.4701, 0.2446, 0.01766, 3.889, 1.083, 0.7632, 0.01955, 10.02, 412.15, 419.79, 0.0694]
      - label: exponentiated Burr, small
        set: {m: eb_small}
        cells: [0.9692, 1.677e+07, 1.877e-06, 1.689, 0.5338, 8.899e+07, 1.118e-06, 0.5493, 412.32, 419.97, 0.0790]
      - label: Kumaraswamy Weibull, large
        set: {m: kw_large}
        cells: [215.3, 2.616, 1.485, 0.3491, 293.5, 1.543, 3.201, 0.1187, 1141.18, 1152.33, 0.0724]
      - label: beta Weibull, large
        set: {m: bw_large}
        cells: [53.77, 1.747, 0.1502, 0.5585, 171.1, 3.504, 0.5294, 0.7425, 1141.53, 1152.68, 0.0735]
      - label: Marshall-Olkin generalised gamma, large
        set: {m: mg_large}
        cells: [7.48, 4.502e-05, 0.01601, 0.7042, ~, ~, 0.0241, ~, 1137.64, 1148.79, 0.0516]
      - label: exponentiated Burr, large
        set: {m: eb_large}
        cells: [0.3668, 0.3084, 0.01423, 10.24, 0.2265, 0.2344, 0.001041, 5.221, 1136.19, 1147.34, 0.0339]
conclusions:
  - {id: best_small, where: Text, says: The Kumaraswamy Weibull is best., best: kw_small, than: [bw_small, mg_small, eb_small]}
  - {id: best_large, where: Text, says: The Kumaraswamy Weibull is best., best: kw_large, than: [bw_large, mg_large, eb_large]}
