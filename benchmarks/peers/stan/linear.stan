data {
  int N;
  int K;
  matrix[N, K] x;
  vector[N] y;
  // Zero stands for a flat prior.
  real<lower=0> prior_sd;
}
parameters {
  real alpha;
  vector[K] beta;
  real<lower=0> sigma;
}
model {
  if (prior_sd > 0) {
    alpha ~ normal(0, prior_sd);
    beta ~ normal(0, prior_sd);
  }
  sigma ~ cauchy(0, 2.5);
  y ~ normal_id_glm(x, alpha, beta, sigma);
}
