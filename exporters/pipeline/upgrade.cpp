#include "exporters/pipeline/upgrade.hpp"

#include "exporters/assets/kinds.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

std::vector<double> version_numbers(std::string_view version) {
  std::vector<double> numbers;
  for (const std::string_view part : split(version.empty() ? tool_version() : version, '.'))
    numbers.push_back(to_number(part).value_or(0));
  return numbers;
}

template <class Record>
const Record* record_at(const std::map<std::string, Record>& records, const std::string& path) {
  const auto found = records.find(path);
  return found != records.end() ? &found->second : nullptr;
}

/// A file that --only left unread has a size, but no digest.
bool is_same_input(const InputRecord& a, const InputRecord& b) {
  return a.size == b.size && (a.digest == b.digest || a.digest.empty() || b.digest.empty());
}

}  // namespace

bool is_earlier_version(std::string_view a, std::string_view b) {
  return version_numbers(a) < version_numbers(b);
}

UpgradeJudge::UpgradeJudge(const Manifest& found, const Manifest& expected)
    : found_(found), expected_(expected) {
  for (const auto& [path, output] : expected.outputs) {
    if (output.version != oldest_ && is_earlier_version(output.version, oldest_)) oldest_ = output.version;
    missed_.insert(output.absent.begin(), output.absent.end());
  }
  for (const Problem& problem : expected.problems) missed_.insert(problem.file);
}

bool UpgradeJudge::inputs_are_unchanged(const OutputRecord* now, const OutputRecord* before) const {
  for (const OutputRecord* record : {now, before}) {
    if (record == nullptr) continue;
    for (const std::string& source : record->sources) {
      const InputRecord *is = record_at(found_.inputs, source),
                        *was = before != nullptr ? expected_.input(*before, source)
                                                 : record_at(expected_.inputs, source);
      if (is != nullptr && was != nullptr) {
        if (!is_same_input(*is, *was)) return false;
        continue;
      }
      // A companion is listed only if it was used, and a corrected rule may use others. So it has come or
      // gone only if the other run looked for it in vain.
      const std::string name = file_name_of({source});
      const bool missed = was == nullptr ? missed_.contains(name)
                                         : now == nullptr || std::ranges::count(now->absent, name) > 0;
      if (!source.starts_with('@') || missed) return false;
    }
  }
  return true;
}

bool UpgradeJudge::forgives(const Difference& difference) const {
  const OutputRecord* now = record_at(found_.outputs, difference.path);
  const OutputRecord* before = record_at(expected_.outputs, difference.path);
  const OutputRule* rule = rule_for(difference.path);
  const std::string& version = before != nullptr ? before->version : oldest_;
  if (rule == nullptr || !is_earlier_version(version, "") || !inputs_are_unchanged(now, before)) return false;
  const bool revised = is_earlier_version(version, rule->revised);
  if (now != nullptr && before != nullptr) return revised && now->settings == before->settings;
  // These two options decide which files there are. With the same ones, a new file is the new version's.
  const ExtractOptions &ours = found_.options, &theirs = expected_.options;
  return ours.split == theirs.split && ours.text_gltf == theirs.text_gltf && (revised || before == nullptr);
}

bool UpgradeJudge::forgives(const Problem& problem) const {
  const InputRecord *is = record_at(found_.inputs, problem.file),
                    *was = record_at(expected_.inputs, problem.file);
  if (!is_earlier_version(oldest_, "") || is == nullptr || was == nullptr || !is_same_input(*is, *was))
    return false;
  // It may be about a file that the level needs and that has gone since.
  const bool all_there = std::ranges::all_of(expected_.inputs, [&](const auto& entry) {
    return entry.first.starts_with('@') || found_.inputs.contains(entry.first);
  });
  return all_there && std::ranges::none_of(expected_.problems, [&](const Problem& earlier) {
           return earlier.file == problem.file &&
                  (earlier.severity == Severity::error || earlier.message == problem.message);
         });
}

}  // namespace popt
