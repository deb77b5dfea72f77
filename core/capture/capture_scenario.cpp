#include "core/capture/capture_scenario.h"

#include "core/capture/replay.h"
#include "core/emulator/face_text.h"
#include "core/scenario/tokens.h"
#include "core/scenario/writer.h"

#include <set>
#include <utility>

namespace serialglow {
namespace {

class TestWriter final : public Listener {
public:
    TestWriter(const Emulator& emulator, const Settings& settings)
        : emulator_(emulator), writer_(settings, {}) {
        writer_.take(); // The opening is written apart.
    }

    void onDisplayEvent(const DisplayEvent& event) override {
        // A line of a scenario has a limit, and a long one is hard to read.
        constexpr std::size_t mostRepliesOnALine = 64;
        if (event.character)
            writer_.addCharacter(event.at, *event.character);
        for (const Reply& reply : event.replies)
            replies_.push_back(reply.byte);
        for (const Warning& warning : event.warnings)
            warnings_.insert(warning.code());
        if (event.poweredOn)
            rows_ = readFace(*event.face);
        faceChanged_ = faceChanged_ || event.faceChanged;
        if (replies_.size() >= mostRepliesOnALine)
            expectReplies();
    }

    void afterBurst() {
        if (std::exchange(faceChanged_, false))
            expectRows(false);
    }

    std::string finish() {
        expectRows(true);
        for (const SegmentPanel& panel : emulator_.face().panels) {
            for (const Lamp& lamp : panel.lamps) {
                if (lamp.style != LampStyle::NotFitted)
                    expect("lamp " + lamp.name + (lamp.lit ? " on" : " off"));
            }
        }
        expectReplies();
        if (warnings_.empty())
            expect("warning none");
        std::string text = writer_.take();
        if (!warnings_.empty())
            text += "# The capture causes warnings. If you expect them, add: expect warning " +
                    joined({warnings_.begin(), warnings_.end()}, " ") + "\n";
        return text;
    }

private:
    void expect(const std::string& condition) {
        writer_.addStatement(emulator_.now(), "expect " + condition);
    }

    void expectReplies() {
        expect("reply " + (replies_.empty() ? "none" : hexText(replies_)));
        replies_.clear();
    }

    void expectRows(bool all) {
        const std::vector<std::string> before = std::exchange(rows_, readFace(emulator_.face()));
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const std::string_view row =
                std::string_view(rows_[i]).substr(0, rows_[i].find_last_not_of(' ') + 1);
            if (all || rows_[i] != before[i])
                expect("text " + (rows_.size() > 1 ? std::to_string(i + 1) + " " : "") + quotedText(row));
        }
    }

    const Emulator& emulator_;
    ScenarioWriter writer_;
    Bytes replies_;
    std::set<std::string_view> warnings_;
    std::vector<std::string> rows_; // As they were last expected.
    bool faceChanged_ = false;
};

} // namespace

std::string scenarioOf(const Capture& capture, const Settings& settings) {
    Emulator emulator;
    TestWriter writer(emulator, settings);
    emulator.addListener(writer);
    emulator.install(settings);
    const std::optional<ReplyVerdict> verdict = replay(capture, emulator, [&] { writer.afterBurst(); });
    Words sentences(capture.reading.begin(), capture.reading.end());
    if (verdict)
        sentences.emplace_back(verdict->text);
    // The caption comes first, but only now is all of it known.
    ScenarioWriter opening(settings, {});
    opening.addStatement({}, statementText(Caption{"From a capture: " + joined(sentences, "; ")}));
    return "# It expects what the emulator showed and replied.\n" + opening.take() + writer.finish();
}

} // namespace serialglow
