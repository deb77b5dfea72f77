#include "core/scenario/fault_plan.h"
#include "core/scenario/verdict.h"
#include "tests/support/suite.h"
#include "tests/support/transcript.h"
#include "tests/support/verdict.h"

namespace serialglow::test {

/// What each fault does is in tests/data/scenarios/faults/.
class FaultsTest : public QObject {
    Q_OBJECT

    static QString judged(const std::string& steps, std::optional<Fault> explored = {}) {
        Emulator emulator;
        Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
        Runner runner(ScenarioReader(std::make_unique<StringLines>("display bif-rl\n" + steps)), emulator,
                      {.exploredFault = explored});
        timeline.add(runner);
        while (!runner.finished())
            timeline.step(Instant::max());
        return wordsFor(judgeRun(runner, {.isStrict = true})) + remarkOn(runner).c_str();
    }

    static QStringList textsOf(const FaultPlan& plan) {
        QStringList texts;
        for (const Fault& fault : plan.faults)
            texts << QString::fromStdString(fault.text()).mid(6);
        return texts;
    }

private Q_SLOTS:
    void aMistakeIsNamed_data() {
        QTest::addColumn<QString>("message");
        const auto row = [](const char* line, const char* message) { QTest::newRow(line) << message; };
        row("fault", "drop");
        row("fault dorp reply 1", "Did you mean 'drop'");
        row("fault drop 1", "write fault drop reply N");
        row("fault drop replies 1", "Did you mean 'reply'");
        row("fault drop reply 0", "from 1, which is the next byte");
        row("fault drop reply 1000000001", "to 1000000000");
        row("fault drop reply 1 with 3F", "too many words");
        row("fault replace byte 1", "with BYTE");
        row("fault replace byte 1 by 3F", "with");
        row("fault replace byte 1 with 3F 3F", "takes one byte");
        row("fault delay byte 1 by 0ms", "above 0");
        row("fault delay byte 1 by 49h", "up to 48h");
        row("fault unplug reply 1", "write fault unplug byte N");
        row("inject", "the bytes are missing");
        row("echo", "echo on or echo off");
        row("stall 0s", "above 0");
        row("expect received contains", "at least one byte");
        row("expect reply contains none", "at least one byte");
        row("expect reply contians 03", "Did you mean 'contains'");
        row("repeat 1001\nfault drop byte 1\nend", "limit of 1000 faults");
    }

    void aMistakeIsNamed() {
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([] { judged(QTest::currentDataTag()); }), message);
    }

    void aFaultThatNeverTookPlaceFails() {
        VERIFY_CONTAINS(judged("fault drop reply 2\nsend C0\nexpect reply \">D\""),
                        "fault drop reply 2 never took place: after it the display sent only 1 reply byte");
        VERIFY_CONTAINS(judged("send C0\nfault double byte 1\nexpect reply \">D\""), "was sent no byte");
    }

    void anUnspentDropReplyGetsARemark() {
        const QString passed = judged("expect reply \">\"");
        QVERIFY(judged("drop-reply 3\nsend C0\nexpect reply \">\"")
                    .startsWith(passed + "A drop-reply was not used"));
        QCOMPARE(judged("drop-reply 1\nsend C0\nexpect reply \">\""), passed);
    }

    void onlyAnExploredFaultExcusesLaterWarnings() {
        const std::string steps = "send 05\nexpect warning none\n";
        const Fault doubled{.kind = Fault::Kind::Double, .side = Fault::Side::Byte, .isExplored = true};
        Fault later = doubled;
        later.position = 3;
        QCOMPARE(judged(steps, doubled), judged(steps));
        VERIFY_CONTAINS(judged("fault double byte 1\n" + steps), "sent-while-busy");
        VERIFY_CONTAINS(judged("never warning sent-while-busy\n" + steps, doubled), "sent-while-busy");
        VERIFY_CONTAINS(judged("send 05 05\nwait 1s\n" + steps, later), "sent-while-busy");
    }

    void bytesBeyondTheLimitOfAStallAreLost() {
        const Played played("display clock\nstall 1h\nrepeat 16385\nsend 80\nend\nwait 2h\n");
        QCOMPARE(played.transcript.replies.size(), 16384U);
    }

    void aPlanHasEveryFaultAtEveryPosition() {
        const RunTraffic traffic{.replyCount = 1, .byteCount = 2, .firstBytes = {0xFF, 0x05}};
        const FaultPlan plan = FaultPlan::of(traffic, FaultKinds::parse("port,Power, bytes,replies"), 16);
        QCOMPARE(textsOf(plan).join(';'),
                 "drop reply 1;double reply 1;replace reply 1 with 3F;delay reply 1 by 200ms;"
                 "drop byte 1;double byte 1;replace byte 1 with 00;delay byte 1 by 200ms;power-cycle byte 1;"
                 "unplug byte 1;drop byte 2;double byte 2;replace byte 2 with FF;delay byte 2 by 200ms;"
                 "power-cycle byte 2;unplug byte 2");
        QCOMPARE(plan.leftOut, "");
    }

    void aPlanSaysWhatItsLimitLeavesOut() {
        const FaultPlan plan = FaultPlan::of({1'000'000'000, 0, {}}, FaultKinds::parse("replies"), 5);
        QCOMPARE(plan.faults.size(), 5U);
        VERIFY_CONTAINS(plan.leftOut.c_str(),
                        "left out 3999999995 of 4000000000 faults: fault double reply 2");
        VERIFY_CONTAINS(errorOf([] {
                            FaultPlan::of({0, 9, {}}, FaultKinds::parse("replies"), 5);
                        }),
                        "sent no reply");
    }
};

const bool faultsRegistered = registerSuite<FaultsTest>("faults_test");

} // namespace serialglow::test

#include "faults_test.moc"
