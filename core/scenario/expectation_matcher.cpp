#include "core/scenario/expectation_matcher.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

using Verdict = ExpectationMatcher::Verdict;

Verdict missedFrom(Instant deadline, const ExpectationMatcher::Sample& sample) {
    return sample.now >= deadline && sample.isBurstComplete ? Verdict::Missed : Verdict::Open;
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

/// Matches a condition that becomes true in time, and then stays true.
class ConditionMatcher final : public ExpectationMatcher {
public:
    ConditionMatcher(const Expect& expect, const RunLog& runLog, Instant start)
        : expect_(expect), condition_(std::get<Condition>(expect.claim)), runLog_(runLog), start_(start) {}

    Verdict judge(const Sample& sample) override {
        if (since_ && sample.now >= due())
            return Verdict::Met;
        if (!runLog_.holds(condition_, sample.visible))
            return since_ ? Verdict::Missed : missedFrom(due(), sample);
        since_ = since_.value_or(sample.now);
        return sample.now >= due() ? Verdict::Met : Verdict::Open;
    }

    Instant due() const override { return since_ ? *since_ + expect_.lasting : start_ + expect_.within; }

    std::string whyMissed(const Sample& sample) const override {
        const Mismatch words = runLog_.describe(condition_, sample.visible);
        return "expected " + words.expected + withinText(expect_) +
               (expect_.lasting > 0s ? " for " + durationText(expect_.lasting) : "") + ", but found " +
               words.found + (since_ ? " after " + roundedText(sample.now - *since_) : "");
    }

private:
    const Expect& expect_;
    const Condition& condition_;
    const RunLog& runLog_;
    Instant start_;
    std::optional<Instant> since_;
};

/// Tells a target's changes from its blinking.
class ChangeDetector {
public:
    /// An LCD is written a character at a time, so changes to different ones within `burst` are one.
    ChangeDetector(const Target& target, const RunLog& runLog, Duration burst)
        : target_(target), runLog_(runLog), burst_(burst) {}

    bool hasChanged(const ExpectationMatcher::Sample& sample) {
        const std::vector<Cell> cells = target_.isLight()
                                            ? std::vector{Cell{target_.isDark(sample.visible) ? 1U : 2U}}
                                            : target_.among(runLog_.lastLit().cells(), sample.visible.face);
        const std::vector<Cell> before = std::exchange(cells_, cells);
        // The first thing that a blank display shows is where it starts from.
        const bool wasBlank = std::ranges::all_of(before, [](Cell cell) { return cell == Cell{}; });
        if (cells == before)
            return false;
        moved_.resize(cells.size());
        const auto differs = [&](std::size_t index) {
            return index >= before.size() || cells[index] != before[index];
        };
        bool continues = sample.visible.face.textRows() > 0 && lastMove_ && sample.now - *lastMove_ < burst_;
        for (std::size_t index = 0; index < cells.size(); ++index)
            continues = continues && !(differs(index) && moved_[index]);
        for (std::size_t index = 0; index < cells.size(); ++index)
            moved_[index] = (differs(index) && !before.empty()) || (continues && moved_[index]);
        if (!before.empty())
            lastMove_ = sample.now;
        return !wasBlank && !continues;
    }

private:
    const Target& target_;
    const RunLog& runLog_;
    Duration burst_;
    std::vector<Cell> cells_;
    std::vector<bool> moved_; // In the present burst.
    std::optional<Instant> lastMove_;
};

constexpr Duration longestBurst = 100ms;

class PeriodMatcher final : public ExpectationMatcher {
public:
    PeriodMatcher(const Expect& expect, const RunLog& runLog, Instant start)
        : expectedPeriod_(std::get<ExpectPeriod>(expect.claim)), lasting_(expect.lasting), start_(start),
          firstDue_(start + (expect.within > 0s ? expect.within : std::max(lasting_, longest()))),
          watch_(expectedPeriod_.target, runLog, std::min(longestBurst, expectedPeriod_.period / 2)) {}

    Verdict judge(const Sample& sample) override {
        if (watch_.hasChanged(sample)) {
            if (!last_) {
                // A pause before the first change must not shorten the test.
                end_ = std::max(start_, sample.now - longest()) + lasting_;
            } else if (std::chrono::abs(sample.now - *last_ - expectedPeriod_.period) >
                       expectedPeriod_.tolerance) {
                wrongInterval_ = sample.now - *last_;
                return Verdict::Missed;
            } else {
                ++rightIntervals_;
            }
            last_ = sample.now;
        }
        if (last_ && rightIntervals_ > 0 && sample.now >= end_ && end_ <= *last_ + longest())
            return Verdict::Met;
        return missedFrom(due(), sample);
    }

    Instant due() const override {
        if (!last_)
            return firstDue_;
        if (rightIntervals_ > 0 && end_ <= *last_ + longest())
            return end_;
        // A change that is overdue has failed already. It is awaited only to say how late it was.
        return std::clamp(end_, *last_ + 3 * expectedPeriod_.period, *last_ + 10 * expectedPeriod_.period);
    }

    std::string whyMissed(const Sample& sample) const override {
        const std::string expected = "expected " + expectedPeriod_.target.name() + " to change every " +
                                     durationText(expectedPeriod_.period) + ", but it ";
        const std::string earlier =
            rightIntervals_ > 0 ? ", after " + counted(rightIntervals_, "right interval") : "";
        if (!wrongInterval_)
            return expected + "stood still at " + expectedPeriod_.target.reading(sample.visible) + " for " +
                   roundedText(sample.now - last_.value_or(start_)) + earlier;
        return expected +
               (rightIntervals_ > 0 ? "changed to " + expectedPeriod_.target.reading(sample.visible) + " in "
                                    : "changed every ") +
               intervalText(*wrongInterval_, expectedPeriod_.period) + ", not " +
               spacedText(expectedPeriod_.period) + earlier;
    }

private:
    Duration longest() const { return expectedPeriod_.period + expectedPeriod_.tolerance; }

    const ExpectPeriod& expectedPeriod_;
    Duration lasting_;
    Instant start_;
    Instant firstDue_;
    Instant end_;
    ChangeDetector watch_;
    std::optional<Instant> last_;
    std::int64_t rightIntervals_ = 0;
    std::optional<Duration> wrongInterval_;
};

class ChangeMatcher final : public ExpectationMatcher {
public:
    ChangeMatcher(const Expect& expect, const RunLog& runLog, Instant start)
        : expect_(expect), expectedChange_(std::get<ExpectChange>(expect.claim)),
          deadline_(start + expect.within), watch_(expectedChange_.target, runLog, longestBurst) {}

    Verdict judge(const Sample& sample) override {
        if (blinks() ? hasBlinkedTwice(sample.visible) : watch_.hasChanged(sample))
            return expectedChange_.isNegated ? Verdict::Missed : Verdict::Met;
        return expectedChange_.isNegated && sample.now >= deadline_ ? Verdict::Met
                                                                    : missedFrom(deadline_, sample);
    }

    Instant due() const override { return deadline_; }

    std::string whyMissed(const Sample& sample) const override {
        const std::string reading = expectedChange_.target.reading(sample.visible);
        const std::string expected =
            "expected " + expectedChange_.target.name() + (expectedChange_.isNegated ? " not" : "") +
            (blinks() ? " to blink" : " to change") + withinText(expect_) + ", but it ";
        if (expectedChange_.isNegated)
            return expected + (blinks() ? "blinked twice" : "changed to " + reading);
        if (!blinks())
            return expected + "stood still at " + reading;
        constexpr std::array stories{"stayed dark", "never went wholly dark",
                                     "went dark and did not come back", "blinked only once",
                                     "blinked once, and did not come back the second time"};
        return expected + stories.at(phase_) + (phase_ == 1 ? "; it shows " + reading : "");
    }

private:
    bool blinks() const { return expectedChange_.kind == ExpectChange::Kind::Blinks; }

    bool hasBlinkedTwice(VisibleState visible) {
        phase_ += expectedChange_.target.isDark(visible) == (phase_ % 2 == 1) ? 1 : 0;
        return phase_ == 5;
    }

    const Expect& expect_;
    const ExpectChange& expectedChange_;
    Instant deadline_;
    ChangeDetector watch_;
    std::size_t phase_ = 0; // How many of lit, dark, lit, dark and lit have been seen.
};

} // namespace

std::unique_ptr<ExpectationMatcher> ExpectationMatcher::of(const Expect& expect, const RunLog& runLog,
                                                           Instant start) {
    if (std::holds_alternative<ExpectPeriod>(expect.claim))
        return std::make_unique<PeriodMatcher>(expect, runLog, start);
    if (std::holds_alternative<ExpectChange>(expect.claim))
        return std::make_unique<ChangeMatcher>(expect, runLog, start);
    return std::make_unique<ConditionMatcher>(expect, runLog, start);
}

} // namespace serialglow
