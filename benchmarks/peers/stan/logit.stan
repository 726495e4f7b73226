data {
  int N;
  matrix[N, 2] x;
  array[N] int<lower=0, upper=1> y;
}
parameters {
  real alpha;
  vector[2] beta;
}
model {
  alpha ~ normal(0, 10);
  beta ~ normal(0, 10);
  y ~ bernoulli_logit_glm(x, alpha, beta);
}
