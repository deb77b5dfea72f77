#include "core/scenario/replay_writer.h"

#include "core/scenario/tokens.h"
#include "core/scenario/writer.h"

#include <utility>

namespace serialglow {
namespace {
constexpr std::size_t mostSteps = 100'000;
} // namespace

void ReplayWriter::add(Duration at, std::string statement) {
    if (steps_.size() >= mostSteps)
        return;
    if (caption_)
        steps_.push_back(*std::exchange(caption_, std::nullopt));
    steps_.emplace_back(at, std::move(statement));
}

void ReplayWriter::addCaption(Duration at, std::string_view text, bool isSteering) {
    caption_ = {at, (isSteering ? "steer " : "say ") + quotedText(text)};
}

void ReplayWriter::addWithValues(Duration at, const std::string& statement, const Values& values) {
    Values named;
    for (const Token& word : tokenise(statement)) {
        if (const auto found = values.find(lowerCase(word.source)); found != values.end() && !word.quoted)
            named.insert(*found);
    }
    for (const auto& [name, value] : named)
        add(at, "remember " + name + " = " + value.source());
    add(at, statement);
}

std::string ReplayWriter::text(const Settings& display, const BoardSetup& board, std::string_view comment,
                               std::optional<Duration> end) const {
    if (steps_.size() >= mostSteps)
        return {};
    // A `never` is added when it fails, which is later than it began.
    std::vector<Step> steps = steps_;
    std::stable_sort(steps.begin(), steps.end(),
                     [](const Step& a, const Step& b) { return a.first < b.first; });
    ScenarioWriter writer(display, {}, &board);
    for (const auto& [at, statement] : steps)
        writer.addStatement(Instant(at), statement);
    if (end)
        writer.finish(Instant(*end));
    return "# " + printable(comment) + "\n" + writer.take();
}

} // namespace serialglow
