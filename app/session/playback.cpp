#include "app/session/playback.h"

#include "app/files/text_file.h"

namespace serialglow {
namespace {
constexpr auto pauseBetweenLoops = 1s;
}

Playback::Playback(ScenarioFile file, Role role, Emulator& emulator,
                   std::function<void(const QString&)> notice)
    : file_(std::move(file)), role_(role), emulator_(emulator), notice_(std::move(notice)) {
    restart();
}

template <typename Work>
void Playback::guarded(Work work) {
    try {
        if (!error_)
            work();
    } catch (const InputError& error) {
        error_ = located(file_.path(), error);
        if (role_ == Role::Host)
            notice_(QString::fromStdString(*error_));
    }
}

void Playback::restart() {
    runner_.reset();
    error_.reset();
    endedAt_.reset();
    Runner::Hooks hooks{};
    if (role_ == Role::Host) {
        hooks.failed = [this](const Failure& failure) {
            notice_(QString::fromStdString(failure.report(file_.path().toStdString())).trimmed());
            return true;
        };
    }
    guarded([&] { runner_ = std::make_unique<Runner>(file_.read(), emulator_, hooks); });
}

void Playback::glance() {
    guarded([&] { runner_->glance(); });
}

std::optional<Instant> Playback::nextDue() const {
    if (error_)
        return std::nullopt;
    return endedAt_ && looping_ ? std::optional(*endedAt_ + pauseBetweenLoops) : runner_->nextDue();
}

void Playback::act() {
    if (endedAt_ && looping_ && emulator_.now() >= *endedAt_ + pauseBetweenLoops)
        restart();
    guarded([&] {
        runner_->act();
        if (runner_->finished() && !endedAt_)
            endedAt_ = emulator_.now();
    });
}

} // namespace serialglow
