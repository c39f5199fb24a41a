#include "exporters/pipeline/gallery.hpp"

#include "exporters/assets/kinds.hpp"
#include "exporters/files/markup.hpp"
#include "exporters/pipeline/cards.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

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

std::string card_html(const Card& card, const std::map<std::string, OutputRecord>& outputs) {
  constexpr std::size_t most_open_links = 3;
  const auto picture = [&](const OutputRecord& output) {
    return card_link(output, fmt::format(R"(<img loading="lazy" alt="{}" src="{}">)",
                                         escape_markup(output.path), url_of(small_picture(output, outputs))));
  };
  std::string top = card.cover != nullptr
                        ? fmt::format(R"(<div class="cover">{}</div>)", picture(*card.cover))
                        : "",
              title, facts, insets, links;
  for (const OutputRecord* inset : card.insets) insets += picture(*inset);
  if (!insets.empty()) top += fmt::format(R"(<div class="insets">{}</div>)", insets);
  for (const OutputRecord* output : card.outputs) {
    if (!output->title.empty()) title = ": " + escape_markup(output->title);
    if (!output->facts.empty())
      facts = fmt::format(R"(<p class="quiet">{}</p>)", escape_markup(output->facts));
    if (output->kind == "sound")
      top = fmt::format(R"(<audio controls preload="none" src="{}"></audio>)", url_of(output->path));
    links += card_link(*output, escape_markup(output->path.substr(output->path.rfind('/') + 1))) + " ";
  }
  links = "<p>" + links + "</p>";
  if (card.outputs.size() > most_open_links)
    links = fmt::format("<details><summary>{} files</summary> {}</details>", card.outputs.size(), links);
  return fmt::format("<article>{}<h3>{}{}</h3> {} {}</article>\n", top, escape_markup(card.name), title,
                     facts, links);
}

}  // namespace

std::string gallery_html(const std::map<std::string, OutputRecord>& outputs) {
  std::string navigation, body;
  for (const AssetKind* kind : asset_kinds()) {
    const std::string folder(kind->folder), title = kind_title(*kind);
    const std::vector<Card> cards = cards_of(*kind, outputs);
    if (cards.empty()) continue;
    navigation += fmt::format("<a href=\"#{}\">{} <small>{}</small></a>", folder, title, cards.size());
    body += fmt::format("<section id=\"{}\"><h2>{}</h2><div class=\"cards\">\n", folder, title);
    for (const Card& card : cards) body += card_html(card, outputs);
    body += "</div></section>\n";
  }
  return fmt::format(R"(<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>popt-extract gallery</title><style>{}{}</style></head><body>
<header><h1>popt-extract</h1><nav>{}<a href="manifest.json">Manifest</a></nav>
<input id="search" type="search" placeholder="Search" aria-label="Search"></header>
<main>{}<p id="nothing" hidden>Nothing matches.</p></main>
<div id="viewer" hidden><button>Drag to look around. Close</button></div>
<script>{}</script></body></html>
)",
                     gallery_look, gallery_style, navigation, body, gallery_script);
}

}  // namespace popt
