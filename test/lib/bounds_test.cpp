#include "lib/bounds/bounds.hpp"

#include <binflow/verify.hpp>

#include "lib/relaxation/root_bound.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {

TEST_CASE("The bounds are ordered, and none is above the optimum", "[lib]") {
  constexpr double slack = 1e-6;
  for (int seed = 0; seed < seeds(400); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const CuttingStock problem = group_sizes(random_instance(random, 12));
    const double l1 = l1_bound(problem.groups, problem.capacity).value();
    const double l2 = l2_bound(problem.groups, problem.capacity).value();
    const double dff = dff_bound(problem.groups, problem.capacity, 100).value();
    const double full = full_arcflow_bound(problem).value;
    const double arcflow = lp_bound(problem, Relaxation::arcflow).value;
    const double paths = lp_bound(problem, Relaxation::paths).value;
    const auto optimum = static_cast<double>(fewest_bins(problem));
    const std::vector<double> chain{l1, l2, dff, full, arcflow, paths, optimum};
    for (std::size_t b = 1; b < chain.size(); ++b) REQUIRE(chain[b - 1] <= chain[b] + slack);
    const double compressed = compressed_bound(problem).value;
    REQUIRE((full <= compressed + slack && compressed <= paths + slack));
    for (const LayerOrder order : {LayerOrder::decreasing, LayerOrder::increasing}) {
      REQUIRE(lp_bound(problem, Relaxation::dpflow, order).value == Approx(paths).epsilon(1e-7));
    }
  }
}

TEST_CASE("The prices of the quick bounds prove them", "[lib]") {
  for (int seed = 0; seed < seeds(2000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const CuttingStock problem = group_sizes(random_instance(random, 40));
    Instance instance = make_instance(problem.capacity, {});
    for (const auto& [size, demand] : problem.groups) instance.items.push_back({{size}, demand});
    const int parameters = random.below(5);
    const Count bound = dff_bound(problem.groups, problem.capacity, parameters).ceiling();
    REQUIRE(verify_bound(instance, dff_prices(problem.groups, problem.capacity, parameters).prices,
                         bound) == Proof::holds);
  }
}

TEST_CASE("Each bound sees something that the one before misses", "[lib]") {
  const CuttingStock gaps{11, {{7, 2}, {5, 3}}};
  CHECK(l1_bound(gaps.groups, 11).ceiling() == 3);
  CHECK(l2_bound(gaps.groups, 11).ceiling() == 4);

  const CuttingStock thirds{100, {{34, 9}}};
  CHECK(l2_bound(thirds.groups, 100).ceiling() == 4);
  CHECK(dff_bound(thirds.groups, 100, 1).value() == 4.5);

  const CuttingStock scarce{10, {{5, 1}, {2, 1}}};
  CHECK(full_arcflow_bound(scarce).value == Approx(0.7));
  CHECK(lp_bound(scarce, Relaxation::paths).value == Approx(1));
}

TEST_CASE("The bounds are exact at the limits of the numbers", "[lib]") {
  const std::vector<SizeGroup> groups{{max_size / 3 + 1, max_total_demand - 1}};
  CHECK(dff_bound(groups, max_size, 1000).ceiling() == max_total_demand / 2);
  CHECK_THROWS_AS(lp_bound({max_size, {{max_size / 2 + 1, 1}, {2, 1}}}, Relaxation::paths),
                  BoundUnavailable);
}

}  // namespace binflow::test
