#include "models/flatzinc/relaxed/labelling.hpp"

#include <map>
#include <numeric>

#include "lib/support/numbers.hpp"
#include "models/flatzinc/relaxed/bin_types.hpp"

namespace binflow::flatzinc {
namespace {

/// What the bins are sorted by. The loads of further resources follow.
enum Order { first_item, first_load, largest_item, items_held, further_loads };

constexpr int most_further_loads = 2;

}  // namespace

Labeller::Labeller(const Finding& finding, const Finding& relaxed)
    : finding_(finding), type_of_bin_(type_bins(relaxed)), by_size_(finding.items.size()) {
  for (int bin = 0; const int type : type_of_bin_) {
    bins_of_type_.resize(std::max(length(bins_of_type_), type + 1));
    bins_of_type_[type].push_back(bin++);
  }
  for (int bin = 0; bin < finding.bins; ++bin) {
    const auto may_enter = [&](const Finding::Item& item) { return item.bins.holds(bin); };
    is_open_.push_back(std::any_of(finding.items.begin(), finding.items.end(), may_enter) ? 1 : 0);
  }
  std::vector<std::vector<int>> descriptions(finding.items.size());
  for (int item = 0; item < length(descriptions); ++item) {
    for (const Finding::Resource& resource : finding.resources)
      descriptions[item].push_back(resource.size[item]);
    if (!finding.colour.empty()) descriptions[item].push_back(finding.colour[item]);
  }
  for (const std::vector<int>& items : finding.apart) {
    for (const int item : items) descriptions[item] = {-1, item};
  }
  for (const auto& [first, second] : finding.together) {
    for (const int item : {first, second}) descriptions[item] = {-1, item};
  }
  for (int item = 0; item < length(descriptions); ++item) {
    if (!finding.items[item].bins.is_fixed()) continue;
    descriptions[item] = {-1, item};
    fixed_.push_back(item);
  }
  const auto runs_backwards = [&](std::pair<int, int> pair) {
    return pair.first > pair.second && descriptions[pair.first] == descriptions[pair.second];
  };
  const bool is_reversed =
      std::any_of(finding.before.begin(), finding.before.end(), runs_backwards);
  std::map<std::vector<int>, std::vector<int>> kinds;
  for (int item = 0; item < length(descriptions); ++item) kinds[descriptions[item]].push_back(item);
  for (auto& [description, items] : kinds) {
    if (is_reversed) std::reverse(items.begin(), items.end());
    if (items.size() > 1) twins_.push_back(std::move(items));
  }
  const std::vector<int>& size = finding.resources[0].size;
  std::iota(by_size_.begin(), by_size_.end(), 0);
  std::stable_sort(by_size_.begin(), by_size_.end(),
                   [&](int a, int b) { return size[a] > size[b]; });
}

int Labeller::ways() const {
  return 2 * (further_loads + std::min(length(finding_.resources) - 1, most_further_loads));
}

/// By bin. The greatest come first, and an empty bin has the least.
std::vector<std::int64_t> Labeller::keys(const std::vector<int>& bin_of_item, int order) const {
  const int items = length(bin_of_item);
  const std::vector<int>& size =
      finding_.resources[order < further_loads ? 0 : order - further_loads + 1].size;
  std::vector<std::int64_t> key(finding_.bins, -1);
  for (int place = 0; place < items; ++place) {
    const int item = order == largest_item ? by_size_[place] : place;
    std::int64_t& of_bin = key[bin_of_item[item]];
    if (order == first_item || order == largest_item) {
      of_bin = std::max<std::int64_t>(of_bin, items - place);
    } else {
      of_bin = std::max<std::int64_t>(of_bin, 0) + (order == items_held ? 1 : size[item]);
    }
  }
  return key;
}

/// By bin, the number that it must get, or -1. A fixed item takes its bin along, and the number of
/// a bin that admits no item goes to an empty one.
std::vector<int> Labeller::pin_bins(const std::vector<int>& bin_of_item,
                                    const std::vector<std::int64_t>& key) const {
  std::vector<int> number(finding_.bins, -1);
  std::vector<char> is_taken(finding_.bins);
  for (const int item : fixed_) {
    const auto wanted = static_cast<int>(finding_.items[item].bins.min);
    const int bin = bin_of_item[item];
    if (number[bin] < 0 && type_of_bin_[bin] == type_of_bin_[wanted] &&
        std::exchange(is_taken[wanted], 1) == 0)
      number[bin] = wanted;
  }
  for (const std::vector<int>& bins : bins_of_type_) {
    auto empty = bins.begin();
    for (const int wanted : bins) {
      if (is_open_[wanted] != 0) continue;
      empty = std::find_if(empty, bins.end(), [&](int bin) { return key[bin] < 0; });
      if (empty != bins.end()) number[*empty++] = wanted;
    }
  }
  return number;
}

void Labeller::sort_bins(std::vector<int>& bin_of_item, int way) const {
  const int orders = ways() / 2;
  const std::vector<std::int64_t> key = keys(bin_of_item, way % orders);
  const std::vector<std::int64_t> tie = keys(bin_of_item, first_item);
  std::vector<int> number = pin_bins(bin_of_item, key);
  std::vector<char> is_taken(finding_.bins);
  for (const int taken : number) {
    if (taken >= 0) is_taken[taken] = 1;
  }
  for (std::vector<int> bins : bins_of_type_) {
    std::vector<int> sorted = bins;
    std::erase_if(sorted, [&](int bin) { return number[bin] >= 0; });
    std::erase_if(bins, [&](int bin) { return is_taken[bin] != 0; });
    std::stable_sort(sorted.begin(), sorted.end(), [&](int a, int b) {
      return std::pair(key[a], tie[a]) > std::pair(key[b], tie[b]);
    });
    // For the highest bin, the empty ones stay last.
    const auto is_kept = [&](int bin) {
      return key[bin] < 0 && finding_.goal.kind == Finding::Goal::Kind::last_bin;
    };
    if (way >= orders)
      std::reverse(sorted.begin(), std::find_if(sorted.begin(), sorted.end(), is_kept));
    for (int place = 0; place < length(bins); ++place) number[sorted[place]] = bins[place];
  }
  for (int& bin : bin_of_item) bin = number[bin];
}

void Labeller::sort_twins(std::vector<int>& bin_of_item) const {
  for (const std::vector<int>& items : twins_) {
    std::vector<int> bins(items.size());
    std::transform(items.begin(), items.end(), bins.begin(),
                   [&](int item) { return bin_of_item[item]; });
    std::sort(bins.begin(), bins.end());
    for (int place = 0; place < length(items); ++place) bin_of_item[items[place]] = bins[place];
  }
}

std::optional<std::vector<int>> Labeller::label(const Proposal& proposal, int way) const {
  constexpr int most_rounds = 50;
  if (proposal.is_ordered) return way == 0 ? std::optional(proposal.bin_of_item) : std::nullopt;
  std::vector<int> bin_of_item = proposal.bin_of_item;
  // Each sorting may disturb the other.
  for (int round = 0; round < most_rounds; ++round) {
    const std::vector<int> before = bin_of_item;
    sort_twins(bin_of_item);
    sort_bins(bin_of_item, way);
    if (bin_of_item == before) break;
  }
  for (int item = 0; item < length(bin_of_item); ++item) {
    if (!finding_.items[item].bins.holds(bin_of_item[item])) return std::nullopt;
  }
  for (const auto& [first, second] : finding_.before) {
    if (bin_of_item[first] > bin_of_item[second]) return std::nullopt;
  }
  return bin_of_item;
}

}  // namespace binflow::flatzinc
