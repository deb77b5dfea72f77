#pragma once

#include "core/emulator/face_text.h"
#include "core/scenario/runner.h"

namespace serialglow::test {

/// All that a host or a viewer could notice, as lines of text.
struct Transcript final : Listener {
    void onDisplayEvent(const DisplayEvent& event) override {
        const std::string time = secondsText(event.at.time_since_epoch()) + " ";
        if (event.faceChanged)
            timed += time + summariseFace(*event.face) + "\n" + drawFace(*event.face);
        for (const Reply& reply : event.replies) {
            if (reply.isLost())
                continue;
            replies.push_back(reply.byte);
            timed += time + "reply " + hexText(reply.byte) + "\n";
        }
        for (const Warning& warning : event.warnings) {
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
                    Listener* observer = nullptr)
        : Played(ScenarioReader(std::make_unique<StringLines>(text)), stops, observer) {}

    Played(ScenarioReader reader, Timeline::Stops stops, Listener* observer = nullptr,
           Runner::Hooks hooks = {}) {
        Emulator emulator;
        emulator.addListener(transcript);
        if (observer != nullptr)
            emulator.addListener(*observer);
        Timeline timeline(emulator, stops);
        Runner runner(std::move(reader), emulator, std::move(hooks));
        timeline.add(runner);
        while (!runner.finished())
            timeline.step(Instant::max());
        failure = runner.firstFailure();
        unexpected = runner.runLog().unexpectedWarnings();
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
