#pragma once

#include "exporters/pipeline/manifest.hpp"

namespace popt {

constexpr const char* gallery_name = "index.html";

/// One page that shows and links the outputs. It works from disk and fetches nothing from elsewhere.
std::string gallery_html(const std::map<std::string, OutputRecord>& outputs);

/// The page's style sheets and script, which the build embeds from `gallery/`.
extern const std::string_view gallery_look, gallery_style, gallery_script;

}  // namespace popt
