#include "core/debug/halt_text.h"
#include "tests/core/debug/debugger_fixture.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class StateTableTest : public QObject {
    Q_OBJECT

    static MachineState stateOf(const DebuggerFixture& fixture) {
        return {fixture.board->chip(), fixture.board->shadow(), fixture.board->symbolizer()};
    }

    /// A line for each row, with its cells between bars.
    static QStringList linesOf(const StateTable& table) {
        QStringList lines;
        for (const StateRow& row : table) {
            QStringList cells;
            for (const StateRow::Cell& cell : row.cells)
                cells << QString::fromStdString(cell.text);
            lines << QString(row.depth, ' ') + cells.join('|');
        }
        return lines;
    }

    static QStringList after(const Program& program, StateTable (*maker)(const MachineState&)) {
        DebuggerFixture fixture(program);
        fixture.run(1ms);
        return linesOf(maker(stateOf(fixture)));
    }

private Q_SLOTS:
    /// At 11.0592 MHz, by the datasheet's formulas for each mode.
    void aUnitSaysWhatItAmountsTo_data() {
        QTest::addColumn<QString>("setUp");
        const auto row = [](const char* heading, const char* setUp) { QTest::newRow(heading) << setUp; };
        row("Timer1: CTC, /256, 1.000023 s",
            "put OCR1AH, high(43200) | put OCR1AL, low(43200) | put TCCR1B, 0x0C");
        row("Timer1: normal, /1024, 6.068148 s", "put TCCR1B, 5");
        row("Timer1: fast PWM, /8, 20.0000 ms", "put TCCR1A, 2 | put TCCR1B, 0x18 | put ICR1H, high(27647) | "
                                                "put ICR1L, low(27647) | put TCCR1B, 0x1A");
        row("Timer0: phase correct PWM, /1, 46.115 µs", "put TCCR0, 0x41");
        row("Timer0: normal, counts edges at T0", "put TCCR0, 6");
        row("Timer2: normal, 32768 Hz /128, 1.000000 s", "put ASSR, 8 | put TCCR2, 5");
        row("Timer2: stopped", "nop");
        row("USART: off", "put UBRRL, 35");
        row("USART: 19200 8N1", "put UBRRL, 35 | put UCSRB, 8");
        row("USART: 9600 7E2, transmitter off",
            "put UBRRL, 143 | put UCSRA, 2 | put UCSRC, 0xAC | put UCSRB, 0x10");
        row("Watchdog: 16.3840 ms", "put WDTCR, 8");
        row(" TCCR1B|0x0C|WGM13:2=01 CS12:0=100", "put TCCR1B, 0x0C");
        row("  CS12:0|100", "put TCCR1B, 0x0C");
        row(" GICR|0xC0|INT1 INT0", "put MCUCR, 0x0F | put GICR, 0xC0");
        row(" TCNT1|0x1234|4660", "put TCNT1H, 0x12 | put TCNT1L, 0x34 | put OCR1BH, 7");
        row(" UBRRH|0x02|UBRR = 575", "put UBRRH, 2 | put UBRRL, 0x3F | put UCSRC, 0x86");
        row(" UCSRC|0x86|URSEL UCSZ1:0=11", "put UCSRC, 0x86 | put UBRRH, 2");
    }

    void aUnitSaysWhatItAmountsTo() {
        QFETCH(QString, setUp);
        const QStringList lines = after(assembled(setUp.toUtf8() + " | end: rjmp end"), ioTable);
        QVERIFY2(lines.contains(QTest::currentDataTag()), qPrintable(lines.join('\n')));
    }

    void whatWasNeverWrittenIsNotZero() {
        Program program = assembled("clr r16 | ldi r17, 0xC8 | inc r18 | mov r20, r19 | ldi ZL, 0x61 | clr "
                                    "ZH | st Z, r16 | end: rjmp end");
        program.debug.registerNames = {{"speed", 17}};
        program.debug.variables[0x60] = {"pair", 2};
        const QStringList registers = after(program, registerTable);
        QCOMPARE(registers.mid(9, 4),
                 QStringList({"speed (r17)|0xC8|11001000  200 or -56", "X|····|never written",
                              "Y|····|never written", "Z|0x0061|pair+1 (0x0061)"}));
        QCOMPARE(registers.mid(13, 4),
                 QStringList({"r16|0x00|00000000  0", "r18|0x01|random: it had no first value",
                              "r19|··|never written", "r20|0x00|random: r19 was never written"}));
        QCOMPARE(after(program, ramTable).first(), "0x0060|··|00|··|··|··|··|··|··|pair");
        QCOMPARE(after(program, ramTable).size(), 256);
    }

    void aVariableOfKnownSizeIsOneNumber() {
        Program program = assembled("ldi r16, 0x2C | sts 0x60, r16 | sts 0x62, r16 | sts 0x65, r16 | ldi "
                                    "r16, 1 | sts 0x61, r16 | end: rjmp end");
        program.debug.variables = {{0x60, {"total", 2}}, {0x62, {"buffer"}}, {0x65, {"last"}}};
        QCOMPARE(after(program, variableTable).filter(QRegularExpression("^\\w")),
                 QStringList({"total|0x012C|300", "buffer|3 bytes|2C ·· ··", "last|0x2C|00101100  44  ','"}));
    }

    void theStackNamesCallsAndInterrupts() {
        Program program = assembled("rjmp start | .org OVF0addr | rjmp tick | .org 0x30 | start: stack | put "
                                    "TCCR0, 1 | put TIMSK, 1 | sei | call wait | "
                                    ".org 0x40 | wait: rjmp wait | .org 0x50 | tick: push r16 | rcall hang | "
                                    ".org 0x60 | hang: rjmp hang");
        program.debug.labels = {{0x30, {"start"}}, {0x40, {"wait"}}, {0x50, {"tick"}}, {0x60, {"hang"}}};
        QCOMPARE(
            after(program, stackTable),
            QStringList({"SP|0x0858|7 bytes below RAMEND", "hang|0x0060|", "TIMER0_OVF interrupt|0x0051|",
                         " 0x085b|0x01|00000001  1", "wait|0x0040|", "start|0x0039|"}));
        QCOMPARE(after(assembled("end: rjmp end"), stackTable),
                 QStringList({"SP|0x0000|never written", "main program|0x0000|"}));
    }

    void aFunctionThatWasJumpedToIsNamedWithTheOneThatWasCalled() {
        Program program = assembled("stack | rcall pair | .org 0x40 | pair: rjmp one | one: rjmp one");
        program.debug.labels = {{0x40, {"pair", 2}}, {0x41, {"one", 2}}};
        QCOMPARE(after(program, stackTable).value(1), "one, from pair|0x0041|");
    }

    void anLpmSaysWhichEntryItLoads() {
        Program program = assembled("ldi ZL, 0x23 | clr ZH | lpm | .org 0x10 | .db 1, 2, 3, 0x4D");
        program.debug.labels = {{0x10, {"digits"}}};
        DebuggerFixture fixture(program);
        fixture.run(1ms, {avr::AddressSet().set(2)});
        QCOMPARE(haltText(stateOf(fixture), {Halt::Reason::Breakpoint}, {}),
                 "Breakpoint at address 0x0004 (word address 0x0002). It loads 4D from digits+3.");
    }
};

const bool stateTableRegistered = registerSuite<StateTableTest>("state_table_test");

} // namespace serialglow::test

#include "state_table_test.moc"
