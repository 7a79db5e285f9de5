// Eigen's rows, columns and strided maps have data() and size(), but need not be contiguous.
#include <Eigen/Core>
#include <ucycle.hpp>

#include "check.h"

template <int Order>
static void rows_and_columns(const ucycle::Cycle &cycle) {
  Eigen::Matrix<std::uint32_t, 2, 3, Order> m;
  m << 2, 4, 5, 1, 4, 5;
  const Eigen::Matrix<std::uint32_t, 3, 2, Order> turned = m.transpose();
  CHECK(cycle.rank(m.row(0)) == 4 && cycle.rank(m.row(1)) == 10);
  CHECK(cycle.rank(turned.col(0)) == 4 && cycle.rank(turned.col(1)) == 10);
  CHECK(cycle.rank_batch(m.rowwise()) == (ucycle::Limbs{4, 10}));
}

int main() {
  const auto cycle = ucycle::Cycle::subset(5, 3);
  rows_and_columns<Eigen::ColMajor>(cycle);
  rows_and_columns<Eigen::RowMajor>(cycle);

  const std::uint64_t ranks[] = {4, 1, 10};
  const Eigen::Map<const Eigen::Matrix<std::uint64_t, 2, 1>, 0, Eigen::InnerStride<2>> every_other(ranks);
  CHECK(cycle.unrank_batch(every_other) == (ucycle::Symbols{2, 4, 5, 1, 4, 5}));
}
