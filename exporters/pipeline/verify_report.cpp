#include "exporters/pipeline/verify_report.hpp"

#include <fmt/format.h>

#include "exporters/files/markup.hpp"
#include "exporters/pipeline/inventory.hpp"
#include "lib/support/sharing.hpp"

namespace popt {

std::string difference_line(const Difference& difference) {
  return fmt::format(
      "{}: {}{}", difference.change_name(), difference.path,
      difference.causes.empty() ? "" : fmt::format(" ({})", fmt::join(difference.causes, ", ")));
}

std::string note_line(const Difference& note) {
  return fmt::format("note: {}: {} by version {}, from the same inputs", note.path,
                     std::array{"corrected", "added", "dropped"}[note.change], tool_version());
}

std::string verification_json(const Verification& result) {
  Json differences = Json::array(), notes = Json::array();
  for (const Difference& note : result.notes)
    notes.push_back({{"path", note.path}, {"change", note.change_name()}});
  for (const Difference& d : result.differences)
    differences.push_back({{"path", d.path}, {"change", d.change_name()}, {"causes", d.causes}});
  return format_json({{"ok", result.passed()},
                      {"checked", result.checked.size()},
                      {"differences", differences},
                      {"notes", notes},
                      {"problems", problems_json(result.problems)}});
}

std::string verification_junit(const Verification& result) {
  std::map<std::string, std::string> outputs, inputs;  // A failure's message, or none.
  for (const std::string& path : result.checked) outputs[path];
  for (const Difference& difference : result.differences)
    outputs[difference.path] = difference_line(difference);
  std::string warnings, cases;
  for (const Problem& problem : result.problems)
    (problem.severity == Severity::error ? inputs[problem.file] : warnings) +=
        problem.file + ": " + problem.message + "\n";
  for (const Difference& note : result.notes) warnings += note_line(note) + "\n";
  for (const auto& [group, tests] : {std::pair{"inputs", &inputs}, {"outputs", &outputs}}) {
    for (const auto& [name, failure] : *tests) {
      cases += fmt::format(R"(    <testcase classname="{}" name="{}")", group, escape_markup(name));
      cases += failure.empty() ? "/>\n"
                               : fmt::format("><failure message=\"{0}\">{0}</failure></testcase>\n",
                                             escape_markup(trim(failure)));
    }
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="{0}" failures="{1}">
  <testsuite name="popt-extract verify" tests="{0}" failures="{1}" errors="0">
{2}    <system-err>{3}</system-err>
  </testsuite>
</testsuites>
)",
                     inputs.size() + outputs.size(), inputs.size() + result.differences.size(), cases,
                     escape_markup(warnings));
}

void write_report(const fs::path& path, std::string_view text) {
  clear_temporaries_of(path);
  write_file(path, as_bytes(text));
}

}  // namespace popt
