#pragma once

#include "core/emulator/face_text.h"
#include "core/scenario/runner.h"

namespace serialglow::test {

/// All that a host or a viewer could notice, as lines of text.
struct Transcript final : Listener {
    void onStep(const Step& step) override {
        const std::string time = secondsText(step.at.time_since_epoch()) + " ";
        if (step.faceChanged)
            timed += time + summariseFace(*step.face) + "\n" + drawFace(*step.face);
        for (const Reply& reply : step.replies) {
            if (reply.lost)
                continue;
            replies.push_back(reply.byte);
            timed += time + "reply " + hexText(reply.byte) + "\n";
        }
        for (const Warning& warning : step.warnings) {
            warnings += std::string(warning.code()) + ": " + warning.message() + "\n";
            timed += time + std::string(warning.code()) + "\n";
        }
    }

    std::string timed;
    Bytes replies;
    std::string warnings;
};

/// Runs a scenario in virtual time.
struct Played {
    explicit Played(const std::string& text, Timeline::Stops stops = Timeline::Stops::AtEveryChange,
                    Listener* onlooker = nullptr)
        : Played(ScenarioReader(std::make_unique<StringLines>(text)), stops, onlooker) {}

    Played(ScenarioReader reader, Timeline::Stops stops, Listener* onlooker = nullptr) {
        Emulator emulator;
        emulator.addListener(transcript);
        if (onlooker != nullptr)
            emulator.addListener(*onlooker);
        Timeline timeline(emulator, stops);
        Runner runner(std::move(reader), emulator);
        timeline.add(runner);
        while (!runner.finished())
            timeline.step(Instant::max());
        failure = runner.firstFailure();
        unexpected = runner.evidence().unexpectedWarnings();
        face = emulator.face();
        duration = emulator.now().time_since_epoch();
    }

    Transcript transcript;
    std::optional<Failure> failure;
    WarningCounts unexpected;
    Face face;
    Duration duration{};
};

} // namespace serialglow::test
