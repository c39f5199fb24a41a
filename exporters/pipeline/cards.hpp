#pragma once

#include "exporters/assets/common/kind.hpp"

namespace popt {

/// The outputs of one asset, as the gallery and the web page show them.
struct Card {
  std::string name;
  std::vector<const OutputRecord*> outputs = {};
  const OutputRecord* cover = nullptr;           ///< The picture that stands for it, if it has one.
  std::vector<const OutputRecord*> insets = {};  ///< Further ones, such as maps.
};

/// In the order of their names.
std::vector<Card> cards_of(const AssetKind& kind, const std::map<std::string, OutputRecord>& outputs);

/// The path of a picture's thumbnail, or its own if it is small. Empty for any other output.
std::string small_picture(const OutputRecord& output, const std::map<std::string, OutputRecord>& outputs);

/// "Levels" for `levels`.
std::string kind_title(const AssetKind& kind);

}  // namespace popt
