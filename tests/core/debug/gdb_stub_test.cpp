#include "core/debug/gdb/stub.h"
#include "tests/support/assembler.h"
#include "tests/support/gdb_target.h"
#include "tests/support/suite.h"

namespace serialglow::test {

/// What a real GDB never sends. The expected answers are those of appendix E of "Debugging with GDB".
class GdbStubTest : public QObject {
    Q_OBJECT

    struct Link {
        QByteArray exchange(std::string_view bytes) {
            stub.receive(bytes);
            target.letRun(100us);
            stub.poll();
            return QByteArray::fromStdString(stub.takeOutput());
        }
        QByteArray ask(std::string_view packet) { return exchange(gdb::framed(packet)).mid(2).chopped(3); }

        GdbTarget target{assembled("clr r17 | again: inc r17 | sts 0x60, r17 | rjmp again")};
        gdb::Stub stub{target};
    };

private Q_SLOTS:
    void packetsAreAcknowledgedCheckedAndSentAgain() {
        Link link;
        QCOMPARE(link.exchange("noise+$?#3f"), "+$S05#b8");
        QCOMPARE(link.exchange("-"), "$S05#b8");
        QCOMPARE(link.exchange("$?#00"), "-");
        QCOMPARE(link.exchange("$?#"), "");
        QCOMPARE(link.exchange("3"), "");
        QCOMPARE(link.exchange("F"), "+$S05#b8");
        QCOMPARE(link.exchange("$vMustReplyEmpty#3a"), "+$#00");
        QCOMPARE(link.ask("QStartNoAckMode"), "OK");
        QCOMPARE(link.exchange("$?#3f"), "$S05#b8");
    }

    void packetsAreBoundedBothWays() {
        Link link;
        QCOMPARE(link.ask("M800060,800:" + std::string(0x1000, '0')), "E01");
        QCOMPARE(link.ask("m0,7fffffff").size(), 0x1000);
        QCOMPARE(link.ask("m80085f,10").size(), 2);
        for (int address = 0; address < 32; ++address)
            QCOMPARE(link.ask("Z2,8001" + hexText(static_cast<std::uint8_t>(address)) + ",1"), "OK");
        QCOMPARE(link.ask("Z2,800200,1"), "E02");
    }

    void aBadRequestIsAnErrorAndChangesNothing() {
        Link link;
        const avr::Chip before = link.target.board().chip();
        for (const char* packet :
             {"m",           "m800860,1",    "m810400,1",      "m8000,1",      "mffffffffffffffffff,1",
              "m-1,1",       "M800060,2:01", "M80085f,2:0102", "M7fff,2:0102", "M800060,1:zz",
              "X800060,1:}", "P23=00",       "P0=0102",        "P22=00800000", "p23",
              "G00",         "Z0,8000,2",    "Z2,60,1",        "Z2,800060,0",  "Z2",
              "c8000"})
            QVERIFY2(link.ask(packet).startsWith('E'), packet);
        QVERIFY(link.target.board().chip() == before);
        QVERIFY(link.target.flashed.empty());
    }

    void binaryDataIsUnescaped() {
        Link link;
        QCOMPARE(link.ask("X810001,3:}\x03}]}\x04"), "OK");
        QCOMPARE(link.ask("m810000,5"), "ff237d24ff");
    }

    void whileItRunsOnlyCtrlCIsHeard() {
        Link link;
        QCOMPARE(link.exchange("$c#63"), "+");
        QCOMPARE(link.ask("P0=01"), "E01");
        QCOMPARE(link.exchange("\x03"), "$S02#b5");
        QCOMPARE(link.exchange("\x03"), "");
        QCOMPARE(link.ask("bc"), "T05replaylog:begin;");
        QCOMPARE(link.ask("p22"), "00000000");
    }
};

const bool gdbStubRegistered = registerSuite<GdbStubTest>("gdb_stub_test");

} // namespace serialglow::test

#include "gdb_stub_test.moc"
