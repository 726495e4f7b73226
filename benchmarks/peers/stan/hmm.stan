data {
  int N;
  vector[N] y;
}
parameters {
  ordered[2] mu;
  vector<lower=0, upper=1>[2] stay;
}
model {
  mu ~ normal([3, 10]', 1);
  matrix[2, N] log_omega;
  for (k in 1 : 2) {
    log_omega[k] = -0.5 * square(y - mu[k])';
  }
  target += hmm_marginal(log_omega, [[stay[1], 1 - stay[1]], [1 - stay[2], stay[2]]], [0.5, 0.5]');
}
