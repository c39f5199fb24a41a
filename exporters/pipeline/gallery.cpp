#include "exporters/pipeline/gallery.hpp"

#include "exporters/files/markup.hpp"
#include "exporters/files/thumbnail.hpp"
#include "formats/text.hpp"
#include "formats/thing.hpp"

namespace popt {
namespace {

using Card = std::vector<const OutputRecord*>;

std::string url_of(std::string_view path) {
  std::string url;
  for (const char c : path) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ||
                       std::string_view("/-_.~").find(c) != std::string_view::npos;
    url += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<u8>(c));
  }
  return url;
}

/// The outputs of one level, theme, bank, model or action share a card.
std::string card_name(const OutputRecord& output) {
  std::string name = output.path.substr(output.path.find('/') + 1);
  const std::string_view section = split(output.path, '/')[0];
  if (section == "levels" || section == "themes" || section == "sprites" || output.kind == "bank" ||
      output.kind == "contact-sheet") {
    return name.substr(0, name.find('/'));
  }
  name = name.substr(0, name.rfind('.'));
  const std::size_t hyphen = std::min(name.rfind('-'), name.size());
  bool is_variant = name.ends_with("-preview");
  for (int tribe = 0; tribe < 8 && section == "animations"; ++tribe)
    is_variant = is_variant || name.ends_with(fmt::format("-{}", tribe_name(tribe)));
  return is_variant ? name.substr(0, hyphen) : name;
}

std::string card_link(const OutputRecord& output, const std::string& content) {
  return fmt::format("<a href=\"{}\"{}>{}</a>", url_of(output.path),
                     output.kind == "panorama" ? " class=\"panorama\"" : "", content);
}

std::string card_html(const std::string& name, const Card& card,
                      const std::map<std::string, OutputRecord>& outputs) {
  std::string picture, title, links;
  for (const OutputRecord* output : card) {
    const std::string file = output->path.substr(output->path.rfind('/') + 1);
    if (!output->title.empty()) title = ": " + escape_markup(output->title);
    links += card_link(*output, escape_markup(file)) + " ";
    const bool is_small = output->kind == "preview" || output->kind == "palette";
    const std::string shown = outputs.contains(thumbnail_path(output->path)) ? thumbnail_path(output->path)
                              : is_small && picture.empty() && file.ends_with(".png") ? output->path
                                                                                      : "";
    if (!shown.empty())
      picture = card_link(*output, fmt::format(R"(<img loading="lazy" alt="{}" src="{}">)",
                                               escape_markup(name), url_of(shown)));
    if (output->kind == "sound")
      picture = fmt::format(R"(<audio controls preload="none" src="{}"></audio>)", url_of(output->path));
  }
  return fmt::format("<article>{}<h3>{}{}</h3> <p>{}</p></article>\n", picture, escape_markup(name), title,
                     links);
}

}  // namespace

std::string gallery_html(const std::map<std::string, OutputRecord>& outputs) {
  std::map<std::string_view, std::map<std::string, Card>> sections;
  for (const auto& [path, output] : outputs) {
    if (output.kind != "sprite") sections[split(path, '/')[0]][card_name(output)].push_back(&output);
  }
  std::string navigation, body;
  for (const std::string_view title : {"Levels", "Themes", "Models", "Sprites", "Animations", "Effects",
                                       "Fonts", "Pictures", "Planets", "Sounds", "Text", "Skies"}) {
    const std::string folder = lower_case(title);
    if (!sections.contains(folder)) continue;
    const auto& cards = sections.at(folder);
    navigation += fmt::format("<a href=\"#{}\">{} ({})</a>", folder, title, cards.size());
    body += fmt::format("<section id=\"{}\"><h2>{}</h2><div class=\"cards\">\n", folder, title);
    for (const auto& [name, card] : cards) body += card_html(name, card, outputs);
    body += "</div></section>\n";
  }
  return fmt::format(R"(<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>popt-extract gallery</title><style>{}</style></head><body>
<header><h1>popt-extract</h1><input id="search" type="search" placeholder="Search" aria-label="Search">
<nav>{}<a href="manifest.json">Manifest</a></nav></header>
<main>{}<p id="nothing" hidden>Nothing matches.</p></main>
<div id="viewer" hidden><button>Drag to look around. Close</button></div>
<script>{}</script></body></html>
)",
                     gallery_style, navigation, body, gallery_script);
}

}  // namespace popt
