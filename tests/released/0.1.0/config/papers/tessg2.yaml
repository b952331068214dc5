# yaml-language-server: $schema=../../workflow/schemas/paper.schema.json
title: An exponential-type distribution for modeling failure rate
citation: Fatoki Olayode, Ogun State Institute of Technology. The copy gives no journal or year.
note: >-
  The transcription is model-labelled. As printed, TESSG II is not a distribution, so it is
  audited under two repairs. The first mends a sign in equation 6; the second puts the true
  Gumbel II CDF into equation 1, which gives the same family with λ negated.

data:
  aircon:
    file: air-conditioners.csv
    label: Air conditioners
    source: Section 7, which credits Cordeiro and Lemonte (2011).

families:
  first:
    like: tessg2
    notation: {alpha: alpha, eta: eta, lambda: -lam}
    label: TESSG II (first repair)
  second:
    like: tessg2
    notation: {alpha: alpha, eta: eta, lambda: lam}
    label: TESSG II (second repair)

# The paper has λ > 0. Over all real λ, these two fits are the likelihood's two peaks.
fits:
  repair1: {data: aircon, family: first, bounds: {lam: [-.inf, 0]}}
  repair2: {data: aircon, family: second, bounds: {lam: [0, .inf]}}
  gumbel: {data: aircon, family: gumbel2}

define:
  G: exp(-eta*x**(-alpha))
  g: alpha*eta*x**(-alpha - 1)*exp(-eta*x**(-alpha))

tables:
  - id: t1
    where: Table 1
    caption: Descriptive statistics of the failure data.
    columns:
      - {id: min, label: Minimum, compute: aircon.min}
      - {id: q1, label: Q1, compute: aircon.q1}
      - {id: median, label: Median, compute: aircon.median}
      - {id: mean, label: Mean, compute: aircon.mean}
      - {id: q3, label: Q3, compute: aircon.q3}
      - {id: max, label: Maximum, compute: aircon.max}
      - {id: kurtosis, label: Kurtosis, compute: aircon.kurtosis}
      - {id: range, label: Range, compute: aircon.range}
      - {id: skewness, label: Skewness, compute: aircon.skewness}
    rows:
      - [1.00, 2.75, 54.00, 92.07, 118.00, 603.00, 5.20, 600, 2.17]
  - id: t2
    where: Table 2
    caption: >-
      Estimates, their standard errors in brackets, and information criteria. The printed TESSG II
      row is set against the first repair; the rows for the second repair are ours. The copy has no
      heading for the log-likelihood, which is inferred from the AIC.
    stub: Model
    columns:
      - {id: alpha, label: α, compute: m.alpha}
      - {id: eta, label: η, compute: m.eta}
      - {id: lambda, label: λ, compute: m.lambda}
      - {id: loglik, label: Log-likelihood, compute: m.loglik}
      - {id: aic, label: AIC, compute: m.aic}
      - {id: bic, label: BIC, compute: m.bic}
      - {id: hqic, label: HQIC, compute: m.hqic}
    rows:
      - id: tessg
        label: TESSG II
        set: {m: repair1}
        readings: [{label: the second repair, set: {m: repair2}}]
        cells: [1.4004, 0.0188, 11.2907, -260.78, 527.56, 542.28, 533.15]
      - id: tessg-se
        label: TESSG II standard error
        set: {m: repair1.se}
        readings: [{label: the second repair, set: {m: repair2.se}}]
        cells: [(0.0254), (0.0020), (1.0062), ~, ~, ~, ~]
      - {id: gumbel, label: Gumbel II, set: {m: gumbel}, cells: [1.0287, 0.2854, ~, -448.68, 901.37, 911.18, 905.10]}
      - {id: gumbel-se, label: Gumbel II standard error, set: {m: gumbel.se}, cells: [(0.0179), (0.0131), ~, ~, ~, ~, ~]}
      - {label: Second repair, set: {m: repair2}, printed: false}
      - label: Second repair standard error
        cells: [{compute: repair2.se.alpha}, {compute: repair2.se.eta}, {compute: repair2.se.lambda}, ~, ~, ~, ~]

figures:
  - id: f1
    where: Figure 1
    caption: The TESSG II density under the first repair, with η = 1.
    show: pdf
    curves: &shapes
      - {of: "first(alpha=1, eta=1, lambda=0.5)", label: "α = 1, λ = 0.5"}
      - {of: "first(alpha=1, eta=1, lambda=4)", label: "α = 1, λ = 4"}
      - {of: "first(alpha=2, eta=1, lambda=0.5)", label: "α = 2, λ = 0.5"}
      - {of: "first(alpha=2, eta=1, lambda=4)", label: "α = 2, λ = 4"}
    x: [0, 8]
    chosen: true
  - {id: f2, where: Figure 2, caption: "The TESSG II reliability under the first repair, with η = 1.", show: sf, curves: *shapes, x: [0, 8], chosen: true}
  - {id: f3, where: Figure 3, caption: "The TESSG II hazard under the first repair, with η = 1.", show: hazard, curves: *shapes, x: [0, 8], chosen: true}

equations:
  - id: eq1
    where: Equation 1
    label: CDF of the general family, with the Gumbel II CDF for G
    is: cdf
    of: second
    printed: (1 - exp(-lambda*G)) / (1 - exp(-lambda))
  - id: eq2
    where: Equation 2
    label: Density of the general family
    is: pdf
    of: second
    printed: lambda*g*exp(-lambda*G) / (1 - exp(-lambda))
  - {id: eq3, where: Equation 3, label: Gumbel II CDF, is: cdf, of: gumbel2, printed: 1 - exp(-eta*x**(-alpha)), corrected: exp(-eta*x**(-alpha))}
  - {id: eq4, where: Equation 4, label: Gumbel II density, is: pdf, of: gumbel2, printed: alpha*eta*x**(-alpha - 1)*exp(-eta*x**(-alpha))}
  - id: eq5
    where: Equation 5
    is: cdf
    <<: &tessg {of: first, over: {lambda: [0.5, 5]}}
    printed: (1 - exp(-lambda*(1 - exp(-eta*x**(-alpha))))) / (1 - exp(-lambda))
    corrected: 1 - (1 - exp(-lambda*(1 - exp(-eta*x**(-alpha))))) / (1 - exp(-lambda))
  - id: eq6
    where: Equation 6
    is: pdf
    <<: *tessg
    printed: alpha*eta*lambda*x**(-alpha - 1)*exp(-eta*x**(-alpha))*exp(lambda*(1 - exp(-eta*x**(-alpha)))) / (1 - exp(-lambda))
  - id: eq7
    where: Equation 7
    is: sf
    <<: *tessg
    printed: 1 - (1 - exp(-lambda*(1 - exp(-eta*x**(-alpha))))) / (1 - exp(-lambda))
    corrected: (1 - exp(-lambda*(1 - exp(-eta*x**(-alpha))))) / (1 - exp(-lambda))
  - id: eq9
    where: Equation 9
    is: hazard
    <<: *tessg
    printed: alpha*eta*lambda*x**(-alpha - 1)*exp(-eta*x**(-alpha))*exp(lambda*(1 - exp(-eta*x**(-alpha)))) / (exp(-lambda) + exp(-lambda*(1 - exp(-eta*x**(-alpha)))))
    corrected: alpha*eta*lambda*x**(-alpha - 1)*exp(-eta*x**(-alpha))*exp(-lambda*(1 - exp(-eta*x**(-alpha)))) / (1 - exp(-lambda*(1 - exp(-eta*x**(-alpha)))))
  - id: eq12
    where: Equation 12
    is: moment
    <<: &light {of: first, over: {alpha: [6, 9], lambda: [0.5, 5]}}
    printed: alpha*eta*lambda/(1 - exp(-lambda)) * integral(x**(r - alpha - 1)*exp(-eta*x**(-alpha))*exp(lambda*(1 - exp(-eta*x**(-alpha)))), x, 0, inf)
    corrected: alpha*eta*lambda/(1 - exp(-lambda)) * integral(x**(r - alpha - 1)*exp(-eta*x**(-alpha))*exp(-lambda*(1 - exp(-eta*x**(-alpha)))), x, 0, inf)
    note: The integral is taken over the support, and α is large enough for the moments to exist.
  - id: eq18
    where: Equation 18
    label: Series for the moments
    is: moment
    of: first
    illegible: true
    note: The symbols can be read, but equations 17 to 22 sum over i a term in k, and keep a free x, so they define no number.
  - id: eq23
    where: Equation 23
    is: variance
    <<: *light
    set: &moments {mu1: first.moment(1), mu2: first.moment(2), mu3: first.moment(3), mu4: first.moment(4)}
    printed: mu2 - mu1**2
  - id: eq24
    where: Equation 24
    label: Coefficient of variation
    is: identity
    <<: *light
    set: *moments
    equals: first.sd / first.mean
    printed: sqrt(mu2 - mu1**2) / mu1
  - id: eq25
    where: Equation 25
    is: skewness
    <<: *light
    set: *moments
    printed: (mu3 - 3*mu2*mu1 + 2*mu1**2) / (mu2 - mu1**2)**(3/2)
    corrected: (mu3 - 3*mu2*mu1 + 2*mu1**3) / (mu2 - mu1**2)**(3/2)
  - id: eq26
    where: Equation 26
    is: kurtosis
    <<: *light
    set: *moments
    printed: (mu4 - 4*mu3*mu1 + 6*mu2*mu1 - 3*mu1**2) / (mu2 - mu1**2)**2
    corrected: (mu4 - 4*mu3*mu1 + 6*mu2*mu1**2 - 3*mu1**4) / (mu2 - mu1**2)**2
  - id: eq30
    where: Equation 30
    is: mgf
    of: first
    illegible: true
    note: It has the same unmatched index and free x as equation 18.
  - id: eq39
    where: Equation 39
    is: likelihood
    <<: *tessg
    printed: prod(alpha*eta*lambda*x**(-alpha - 1)*exp(-eta*x**(-alpha))*exp(lambda*(1 - exp(-eta*x**(-alpha)))) / (1 - exp(-lambda)))
  - id: loglik
    where: After equation 39
    is: loglik
    <<: *tessg
    printed: n*log(alpha*eta*lambda/(1 - exp(-lambda))) - (alpha - 1)*sum(log(x)) - eta*sum(x**(-alpha)) + lambda*sum(1 - exp(-eta*x**(-alpha)))
    corrected: n*log(alpha*eta*lambda/(1 - exp(-lambda))) - (alpha + 1)*sum(log(x)) - eta*sum(x**(-alpha)) - lambda*sum(1 - exp(-eta*x**(-alpha)))
  - id: score-alpha
    where: After equation 39
    is: score
    wrt: alpha
    <<: *tessg
    printed: n/alpha - sum(log(x)) - eta*sum(log(x**(-alpha))*log(x))
    corrected: n/alpha - sum(log(x)) + eta*sum(x**(-alpha)*log(x)*(1 + lambda*exp(-eta*x**(-alpha))))
  - id: score-eta
    where: After equation 39
    is: score
    wrt: eta
    <<: *tessg
    printed: n/eta - sum(x**(-alpha)) - sum(x*(1 - exp(-eta*x**(-alpha))))
    corrected: n/eta - sum(x**(-alpha)) - lambda*sum(x**(-alpha)*exp(-eta*x**(-alpha)))
  - id: score-lambda
    where: After equation 39
    is: score
    wrt: lambda
    <<: *tessg
    printed: n/lambda - n*exp(-lambda)/(1 - exp(-lambda)) + lambda*sum(1 - exp(-eta*x**(-alpha)))
    corrected: n/lambda - n*exp(-lambda)/(1 - exp(-lambda)) - sum(1 - exp(-eta*x**(-alpha)))

statements:
  - {id: gumbel-hazard, where: Abstract, says: The Gumbel II hazard only falls., of: gumbel2, expression: gumbel2.hazard(x), shape: decreasing}
  - {id: unimodal, where: Abstract, says: The TESSG II hazard can be unimodal., <<: *tessg, expression: first.hazard(x), shape: unimodal, sometimes: true}
  - {id: bathtub, where: Abstract, says: The TESSG II hazard can be bathtub-shaped., of: first, over: {lambda: [-10, 10]}, expression: first.hazard(x), shape: bathtub, sometimes: true}
  - {id: non-monotone, where: Figure 3, says: The TESSG II hazard can be non-monotone., <<: *tessg, expression: first.hazard(x), shape: non-monotone, sometimes: true}
  - {id: mean-exists, where: Equation 19, says: TESSG II has a mean., <<: *tessg, check: first.mean < inf}
  - {id: moments-exist, where: Equation 22, says: TESSG II has a fourth moment., <<: *tessg, check: first.moment(4) < inf}
  - id: mgf-exists
    where: Equation 30
    says: TESSG II has a moment generating function.
    of: first
    over: {lambda: [0.5, 5], t: [0.001, 1]}
    check: first.mgf(t) < inf

conclusions:
  - {id: better-first, where: Conclusion, says: TESSG II (first repair) fits better than Gumbel II., best: repair1, than: gumbel, by: [aic, bic, hqic]}
  - {id: better-second, where: Conclusion, says: TESSG II (second repair) fits better than Gumbel II., best: repair2, than: gumbel, by: [aic, bic, hqic]}

outline:
  The distribution: [Abstract, Equation 1, Equation 2, Equation 3, Equation 4, Equation 5, Equation 6, Figure 1]
  Reliability and hazard: [Equation 7, Figure 2, Equation 9, Figure 3]
  Moments: [Equation 12, Equation 18, Equation 19, Equation 22, Equation 23, Equation 24, Equation 25, Equation 26, Equation 30]
  Estimation: [Equation 39, After equation 39]
  Application: [Table 1, Table 2]
