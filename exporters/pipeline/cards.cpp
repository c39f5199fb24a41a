#include "exporters/pipeline/cards.hpp"

#include "exporters/files/thumbnail.hpp"

namespace popt {
namespace {

bool is_inset(const OutputRecord& output) {
  return output.kind == "minimap" || output.kind == "planet" || output.kind == "ground" ||
         output.kind == "palette";
}

}  // namespace

std::string small_picture(const OutputRecord& output, const std::map<std::string, OutputRecord>& outputs) {
  if (outputs.contains(thumbnail_path(output.path))) return thumbnail_path(output.path);
  return output.path.ends_with(".png") &&
                 (output.kind == "preview" || (is_inset(output) && output.kind != "planet"))
             ? output.path
             : "";
}

std::vector<Card> cards_of(const AssetKind& kind, const std::map<std::string, OutputRecord>& outputs) {
  std::map<std::string, Card> by_name;
  const std::string folder = fmt::format("{}/", kind.folder);
  for (auto it = outputs.lower_bound(folder); it != outputs.end() && it->first.starts_with(folder); ++it) {
    const OutputRecord& output = it->second;
    const std::string name = kind.card != nullptr ? kind.card(output) : card_by_stem(output);
    if (name.empty()) continue;
    Card& card = by_name.try_emplace(name, Card{name}).first->second;
    card.outputs.push_back(&output);
    if (small_picture(output, outputs).empty()) continue;
    if (is_inset(output)) {
      card.insets.push_back(&output);
    } else if (card.cover == nullptr || output.kind == "preview") {
      card.cover = &output;
    }
  }
  std::vector<Card> cards;
  for (auto& [name, card] : by_name) {
    if (card.cover == nullptr && !card.insets.empty()) {
      card.cover = card.insets.front();
      card.insets.erase(card.insets.begin());
    }
    cards.push_back(std::move(card));
  }
  return cards;
}

std::string kind_title(const AssetKind& kind) {
  return static_cast<char>(kind.folder[0] - 'a' + 'A') + std::string(kind.folder.substr(1));
}

}  // namespace popt
