#pragma once

#include "exporters/assets/common/records.hpp"
#include "exporters/files/json.hpp"

namespace popt {

/// What is in the inputs, each decoded once.
struct Inventory {
  struct Entry {
    const GameFile* file = nullptr;
    Json details = Json::object();
    bool damaged = false;
  };
  std::vector<Entry> entries;
  std::set<Problem> problems;
};

Inventory take_inventory(const Install& install);
Json inventory_json(const Inventory& inventory);
/// The details of each of a few files, or a table of many.
std::string inventory_text(const Inventory& inventory);

Json problems_json(const std::set<Problem>& problems);
/// "1.5 MiB".
std::string readable_size(u64 bytes);

/// What an extraction holds: "2 levels, 1 theme".
std::string contents_text(const Manifest& manifest);

}  // namespace popt
