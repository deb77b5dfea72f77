#include "core/scenario/expectation_matcher.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

using Verdict = Trial::Verdict;

Verdict missedFrom(Instant deadline, const Trial::Look& look) {
    return look.now >= deadline && look.isSettled ? Verdict::Missed : Verdict::Open;
}

std::string withinText(const Expect& expect) {
    return expect.within > 0s ? " within " + durationText(expect.within) : "";
}

/// "1 s"
std::string spacedText(Duration duration) {
    std::string text = durationText(duration);
    return text.insert(text.find_first_of("ms"), " ");
}

/// "1.20 s", with more digits only where those would read as `period`.
std::string intervalText(Duration interval, Duration period) {
    const auto rounded = std::chrono::round<std::chrono::duration<std::int64_t, std::centi>>(interval);
    if (rounded == period || interval < 1ms)
        return spacedText(interval);
    if (interval < 1s)
        return period < 1s || interval < 100ms ? roundedText(interval + 50us)
                                               : secondsText(rounded).substr(0, 4) + " s";
    std::string text = roundedText(rounded);
    return text.erase(text.size() - 3, 1);
}

/// A condition that comes to hold in time, and then goes on holding.
class Holding final : public Trial {
public:
    Holding(const Expect& expect, const Evidence& evidence, Instant start)
        : expect_(expect), condition_(std::get<Condition>(expect.claim)), evidence_(evidence), start_(start) {
    }

    Verdict judge(const Look& look) override {
        if (since_ && look.now >= due())
            return Verdict::Met;
        if (!evidence_.holds(condition_, look.sight))
            return since_ ? Verdict::Missed : missedFrom(due(), look);
        since_ = since_.value_or(look.now);
        return look.now >= due() ? Verdict::Met : Verdict::Open;
    }

    Instant due() const override { return since_ ? *since_ + expect_.lasting : start_ + expect_.within; }

    std::string whyMissed(const Look& look) const override {
        const Mismatch words = evidence_.describe(condition_, look.sight);
        return "expected " + words.expected + withinText(expect_) +
               (expect_.lasting > 0s ? " for " + durationText(expect_.lasting) : "") + ", but found " +
               words.found + (since_ ? " after " + roundedText(look.now - *since_) : "");
    }

private:
    const Expect& expect_;
    const Condition& condition_;
    const Evidence& evidence_;
    Instant start_;
    std::optional<Instant> since_;
};

/// Tells a target's changes from its blinking.
class ChangeWatch {
public:
    /// An LCD is written a character at a time, so changes to different ones within `burst` are one.
    ChangeWatch(const Target& target, const Evidence& evidence, Duration burst)
        : target_(target), evidence_(evidence), burst_(burst) {}

    bool hasChanged(const Trial::Look& look) {
        const std::vector<Cell> cells = target_.isLight()
                                            ? std::vector{Cell{target_.isDark(look.sight) ? 1U : 2U}}
                                            : target_.among(evidence_.lastLit().cells(), look.sight.face);
        const std::vector<Cell> before = std::exchange(cells_, cells);
        // The first thing that a blank display shows is where it starts from.
        const bool wasBlank = std::ranges::all_of(before, [](Cell cell) { return cell == Cell{}; });
        if (cells == before)
            return false;
        moved_.resize(cells.size());
        const auto differs = [&](std::size_t index) {
            return index >= before.size() || cells[index] != before[index];
        };
        bool continues = look.sight.face.lcd && lastMove_ && look.now - *lastMove_ < burst_;
        for (std::size_t index = 0; index < cells.size(); ++index)
            continues = continues && !(differs(index) && moved_[index]);
        for (std::size_t index = 0; index < cells.size(); ++index)
            moved_[index] = (differs(index) && !before.empty()) || (continues && moved_[index]);
        if (!before.empty())
            lastMove_ = look.now;
        return !wasBlank && !continues;
    }

private:
    const Target& target_;
    const Evidence& evidence_;
    Duration burst_;
    std::vector<Cell> cells_;
    std::vector<bool> moved_; // In the present burst.
    std::optional<Instant> lastMove_;
};

constexpr Duration longestBurst = 100ms;

class KeepingRhythm final : public Trial {
public:
    KeepingRhythm(const Expect& expect, const Evidence& evidence, Instant start)
        : rhythm_(std::get<Rhythm>(expect.claim)), lasting_(expect.lasting), start_(start),
          firstDue_(start + (expect.within > 0s ? expect.within : std::max(lasting_, longest()))),
          watch_(rhythm_.target, evidence, std::min(longestBurst, rhythm_.period / 2)) {}

    Verdict judge(const Look& look) override {
        if (watch_.hasChanged(look)) {
            if (!last_) {
                // Standing still before the first change must not shorten the test.
                end_ = std::max(start_, look.now - longest()) + lasting_;
            } else if (std::chrono::abs(look.now - *last_ - rhythm_.period) > rhythm_.tolerance) {
                wrongInterval_ = look.now - *last_;
                return Verdict::Missed;
            } else {
                ++rightIntervals_;
            }
            last_ = look.now;
        }
        if (last_ && rightIntervals_ > 0 && look.now >= end_ && end_ <= *last_ + longest())
            return Verdict::Met;
        return missedFrom(due(), look);
    }

    Instant due() const override {
        if (!last_)
            return firstDue_;
        if (rightIntervals_ > 0 && end_ <= *last_ + longest())
            return end_;
        // A change that is overdue has failed already. It is awaited only to say how late it was.
        return std::clamp(end_, *last_ + 3 * rhythm_.period, *last_ + 10 * rhythm_.period);
    }

    std::string whyMissed(const Look& look) const override {
        const std::string expected = "expected " + rhythm_.target.name() + " to change every " +
                                     durationText(rhythm_.period) + ", but it ";
        const std::string earlier =
            rightIntervals_ > 0 ? ", after " + counted(rightIntervals_, "right interval") : "";
        if (!wrongInterval_)
            return expected + "stood still at " + rhythm_.target.reading(look.sight) + " for " +
                   roundedText(look.now - last_.value_or(start_)) + earlier;
        return expected +
               (rightIntervals_ > 0 ? "changed to " + rhythm_.target.reading(look.sight) + " in "
                                    : "changed every ") +
               intervalText(*wrongInterval_, rhythm_.period) + ", not " + spacedText(rhythm_.period) +
               earlier;
    }

private:
    Duration longest() const { return rhythm_.period + rhythm_.tolerance; }

    const Rhythm& rhythm_;
    Duration lasting_;
    Instant start_;
    Instant firstDue_;
    Instant end_;
    ChangeWatch watch_;
    std::optional<Instant> last_;
    std::int64_t rightIntervals_ = 0;
    std::optional<Duration> wrongInterval_;
};

class Moving final : public Trial {
public:
    Moving(const Expect& expect, const Evidence& evidence, Instant start)
        : expect_(expect), movement_(std::get<Movement>(expect.claim)), deadline_(start + expect.within),
          watch_(movement_.target, evidence, longestBurst) {}

    Verdict judge(const Look& look) override {
        if (blinks() ? hasBlinkedTwice(look.sight) : watch_.hasChanged(look))
            return movement_.isNegated ? Verdict::Missed : Verdict::Met;
        return movement_.isNegated && look.now >= deadline_ ? Verdict::Met : missedFrom(deadline_, look);
    }

    Instant due() const override { return deadline_; }

    std::string whyMissed(const Look& look) const override {
        const std::string reading = movement_.target.reading(look.sight);
        const std::string expected =
            "expected " + movement_.target.name() + (movement_.isNegated ? " not" : "") +
            (blinks() ? " to blink" : " to change") + withinText(expect_) + ", but it ";
        if (movement_.isNegated)
            return expected + (blinks() ? "blinked twice" : "changed to " + reading);
        if (!blinks())
            return expected + "stood still at " + reading;
        constexpr std::array stories{"stayed dark", "never went wholly dark",
                                     "went dark and did not come back", "blinked only once",
                                     "blinked once, and did not come back the second time"};
        return expected + stories.at(phase_) + (phase_ == 1 ? "; it shows " + reading : "");
    }

private:
    bool blinks() const { return movement_.kind == Movement::Kind::Blinks; }

    bool hasBlinkedTwice(Sight sight) {
        phase_ += movement_.target.isDark(sight) == (phase_ % 2 == 1) ? 1 : 0;
        return phase_ == 5;
    }

    const Expect& expect_;
    const Movement& movement_;
    Instant deadline_;
    ChangeWatch watch_;
    std::size_t phase_ = 0; // How many of lit, dark, lit, dark and lit have been seen.
};

} // namespace

std::unique_ptr<Trial> Trial::of(const Expect& expect, const Evidence& evidence, Instant start) {
    if (std::holds_alternative<Rhythm>(expect.claim))
        return std::make_unique<KeepingRhythm>(expect, evidence, start);
    if (std::holds_alternative<Movement>(expect.claim))
        return std::make_unique<Moving>(expect, evidence, start);
    return std::make_unique<Holding>(expect, evidence, start);
}

} // namespace serialglow
