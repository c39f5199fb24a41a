#include "exporters/pipeline/gallery.hpp"

#include "exporters/assets/kinds.hpp"
#include "exporters/files/markup.hpp"
#include "exporters/files/thumbnail.hpp"
#include "formats/text.hpp"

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
  std::string navigation, body;
  for (const AssetKind* kind : asset_kinds()) {
    const std::string folder(kind->folder),
        title = static_cast<char>(folder[0] - 'a' + 'A') + folder.substr(1);
    std::map<std::string, Card> cards;
    for (const auto& [path, output] : outputs) {
      if (!path.starts_with(folder + '/')) continue;
      const std::string name = kind->card != nullptr ? kind->card(output) : card_by_stem(output);
      if (!name.empty()) cards[name].push_back(&output);
    }
    if (cards.empty()) continue;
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
