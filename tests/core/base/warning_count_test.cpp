#include "core/base/warning_count.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class WarningCountTest : public QObject {
    Q_OBJECT

    static WarningCount seen(const WarningKind& kind, const char* text, Duration time,
                             std::optional<SourceLine> source = {}) {
        return WarningCount::of({.kind = &kind, .text = text, .source = std::move(source)}, Instant() + time);
    }

private Q_SLOTS:
    void aDisplaysWarningsAreCountedByTheirCode() {
        WarningCounts counts;
        addCount(counts, seen(warnings::parityError, "first", 1s));
        addCount(counts, seen(warnings::framingError, "other", 2s));
        addCount(counts, seen(warnings::parityError, "second", 3s));
        QCOMPARE(counts.size(), 2U);
        QCOMPARE(counts[0].text(), "warning parity-error: first (2 times)");
        QCOMPARE(counts[0].latest.message(), "second");
    }

    void eachSourceLineHasAnEntryUpToTheLimit() {
        WarningCounts counts;
        for (int line = 1; line <= 503; ++line)
            addCount(counts, seen(warnings::baudMismatch, "", 1s, SourceLine{"main.asm", line}));
        QCOMPARE(counts.size(), 500U);
        QCOMPARE(counts[0].count, 4);
        addCount(counts, seen(warnings::parityError, "", 2s));
        QCOMPARE(counts.size(), 501U);
    }

    void aRewindDropsWhatCameLater() {
        WarningCounts counts;
        addCount(counts, seen(warnings::parityError, "", 1s));
        addCount(counts, seen(warnings::framingError, "", 3s));
        addCount(counts, seen(warnings::parityError, "", 4s));
        dropCountsAfter(counts, Instant() + 2s);
        QCOMPARE(counts.size(), 1U);
        QCOMPARE(counts[0].latestAt, Instant() + 1s);
    }
};

const bool warningCountRegistered = registerSuite<WarningCountTest>("warning_count_test");

} // namespace serialglow::test

#include "warning_count_test.moc"
