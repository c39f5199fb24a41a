// What the page's worker calls: a request in JSON, with some bytes, gives an answer in JSON, with some bytes.
#include "exporters/files/png_writer.hpp"
#include "lib/support/zip.hpp"
#include "samples/artwork.hpp"
#include "web/flight.hpp"

/// The worker supplies it.
extern "C" void popt_progress(int done, int total);

namespace popt::web {
namespace {

class Session {
 public:
  Bytes bytes;  ///< Those of the request, and then those of the answer.

  Json answer(const JsonValue& request) {
    const std::string call = request["call"].text();
    const Bytes given = std::exchange(bytes, {});
    if (call == "open") return open(request);
    if (!project_) throw UsageError("expected a game to be open, found none");
    if (call == "cards") return project_->cards(request["folder"].text());
    if (call == "problems") return problems_json(project_->problems);
    if (call == "start") return flight(request).start();
    if (call == "frame") return frame(request);
    if (call == "edit" || call == "undo")
      return edit(request["path"].text(), call == "edit" ? std::optional(given) : std::nullopt);
    if (call == "check") project_->problems.merge(verify(project_->install(), {}, popt_progress).problems);
    if (call == "output") bytes = project_->output(request["path"].text(), settings_in(request));
    if (call == "zip") bytes = zip(request["paths"].items());
    if (call == "mod") bytes = project_->mod();
    return {};
  }

  int problem_count() const { return project_ ? count_of(project_->problems) : 0; }

 private:
  static Settings settings_in(const JsonValue& request) {
    Settings settings;
    if (!request.has("settings")) return settings;
    for (const auto& [name, value] : request["settings"].members()) settings[name] = value.text();
    return settings;
  }

  /// What was open stays so if this fails. With no sources it opens the sample game.
  Json open(const JsonValue& request) {
    std::vector<fs::path> sources;
    for (const JsonValue& source : request["sources"].items()) sources.push_back(path_from(source.text()));
    if (sources.empty()) {
      sources.emplace_back("/in/0/sample-game");
      for (const auto& [path, content] : samples::sample_game()) write_file(sources[0] / path, content);
    }
    auto opened = std::make_unique<Project>(std::move(sources), "/edits");
    flight_.reset();
    project_ = std::move(opened);
    return Project::kinds();
  }

  Flight& flight(const JsonValue& request) {
    if (!flight_ || flight_->scene() != request["scene"].json())
      flight_ = std::make_unique<Flight>(*project_, request["scene"].json());
    return *flight_;
  }

  Json frame(const JsonValue& request) {
    const Picture picture = flight(request).frame(request["shot"]);
    bytes = request.has("png") ? encode_png(picture, Compression::fast).bytes
                               : to_bytes(memory_of(picture.to_rgba().pixels));
    return flight_->options();
  }

  Json edit(const std::string& path, const std::optional<Bytes>& content) {
    flight_.reset();
    const PackResult result = project_->edit(path, content);
    return {{"packed", result.packed},
            {"written", result.written},
            {"notes", result.notes},
            {"problems", problems_json(result.problems)}};
  }

  /// An output that cannot be made is among the problems, and the others are still in it.
  Bytes zip(const std::vector<JsonValue>& paths) {
    std::map<std::string, ZipFile> files;
    for (int i = 0; i < count_of(paths); ++i) {
      try {
        Bytes made = project_->output(paths[i].text());
        files[paths[i].text()].bytes = std::move(made);
      } catch (const Error& error) {
        project_->problems.insert(
            {paths[i].text(), fmt::format("is left out of the download: {}", error.what())});
      }
      popt_progress(i + 1, count_of(paths));
    }
    return encode_zip(files);
  }

  std::unique_ptr<Project> project_;
  std::unique_ptr<Flight> flight_;
};

Session& session() {
  static Session one;
  return one;
}

}  // namespace
}  // namespace popt::web

/// Room for the bytes of the next request.
extern "C" popt::u8* popt_reserve(int size) {
  popt::web::session().bytes.resize(size);
  return popt::web::session().bytes.data();
}

extern "C" popt::u8* popt_bytes() { return popt::web::session().bytes.data(); }

/// The answer has `value`, or else `error`, and the `size` of its bytes.
extern "C" const char* popt_call(const char* request) {
  using namespace popt;
  static std::string text;
  web::Session& session = web::session();
  Json answer;
  try {
    const Json json = parse_json(as_bytes(request));
    answer["value"] = session.answer(JsonValue(json));
  } catch (const std::bad_alloc&) {
    answer = {{"error", "out of memory; try a smaller size or fewer files"}};
  } catch (const std::exception& error) {
    answer = {{"error", error.what()}};
  }
  answer.update({{"size", session.bytes.size()}, {"problems", session.problem_count()}});
  text = answer.dump(-1, ' ', false, Json::error_handler_t::replace);
  return text.c_str();
}
