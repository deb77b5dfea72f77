#include "core/board/board.h"
#include "core/displays/catalog.h"
#include "tests/support/assembler.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class BoardTest : public QObject {
    Q_OBJECT

    /// A board with bouncing switches on a display. It lists the characters and the warnings.
    struct Rig final : Listener {
        explicit Rig(const QByteArray& source, const Settings& settings = Settings(findDisplay("clock"))) {
            emulator.install(settings);
            board = std::make_unique<Board>(assembled(source), BoardSetup{.bounce = true}, emulator);
            emulator.addListener(*board);
            emulator.addListener(*this);
            timeline.add(*board);
        }

        void onDisplayEvent(const DisplayEvent& event) override {
            if (event.character)
                heard << (hexText(event.character->byte) +
                          (event.character->error == LineError::None ? "" : " damaged"))
                             .c_str();
            for (const Warning& warning : event.warnings)
                heard << std::string(warning.code()).c_str();
        }
        void wait(Duration duration) { timeline.runUntil(emulator.now() + duration); }

        Emulator emulator;
        Timeline timeline{emulator, Timeline::Stops::WhereNeeded};
        std::unique_ptr<Board> board;
        QStringList heard;
    };

    const QByteArray usart = "put UBRRL, 35 | put UCSRB, 0x18 | ";

private Q_SLOTS:
    void ledsShowTheirDutyCycle() {
        // LED0 is on and LED1 is off. LED2 is lit for 200 cycles in 1000 by a loop, and LED3 for 192 in 256
        // by OC0.
        Rig fixture("put PORTB, 2 | put DDRB, 15 | put OCR0, 63 | put TCCR0, 0x69 | "
                    "main: cbi PORTB, 2 | ldi r17, 66 | on: dec r17 | brne on | sbi PORTB, 2 | "
                    "ldi r17, 199 | off: nop | dec r17 | brne off | rjmp main");
        fixture.wait(10ms);
        fixture.board->readLeds();
        fixture.wait(50ms);
        QCOMPARE(fixture.board->readLeds(), (LedLevels{100, 0, 20, 75}));
    }

    void anLedSettlesAfterItsPinChanges() {
        Rig fixture("put DDRB, 1 | main: in r16, PINA | out PORTB, r16 | rjmp main");
        fixture.wait(1s);
        QCOMPARE(fixture.board->readLeds()[0], 0);
        fixture.board->press(parseButton("SW0"), true);
        for (int beat = 0; beat < 5; ++beat) {
            QCOMPARE(fixture.board->idleUntil(), fixture.emulator.now());
            fixture.wait(10ms);
            fixture.board->readLeds();
        }
        QCOMPARE(fixture.board->readLeds()[0], 100);
        QVERIFY(fixture.board->idleUntil() > fixture.emulator.now() + 1min);
    }

    void aWaitingProgramSaysUntilWhen() {
        Rig fixture(
            "put OCR1AL, 42 | put TCCR1B, 5 | main: in r16, TIFR | sbrs r16, OCF1A | rjmp main | sleep");
        fixture.wait(1ms);
        QCOMPARE(fixture.board->idleUntil(), Instant(3'981'481ns)); // 43 * 1024 cycles
    }

    void bitsMadeByHandReachTheDisplay() {
        // 0x80 at 19200 baud is eight low bits of 576 cycles.
        Rig fixture("sbi PORTD, 1 | sbi DDRD, 1 | ldi r25, high(1151) | ldi r24, low(1151) | cbi PORTD, 1 | "
                    "low: sbiw r24, 1 | brne low | sbi PORTD, 1 | end: rjmp end");
        fixture.wait(3s);
        QCOMPARE(fixture.heard, QStringList{"80"});
    }

    void powerDownAndResetCutACharacterOff() {
        // Frozen in its start bit, the line stays low.
        Rig asleep(usart + "put UDR, 0x55 | put GICR, 1 << INT0 | put MCUCR, 0xA0 | sei | sleep");
        asleep.wait(1s);
        QCOMPARE(asleep.heard, (QStringList{"sleep-while-sending", "00 damaged", "framing-error"}));

        Rig interrupted("in r17, MCUCSR | here: sbrc r17, EXTRF | rjmp here | " + usart +
                        "put UDR, 0 | end: rjmp end");
        interrupted.wait(260us); // Five bits.
        interrupted.board->pressReset();
        interrupted.wait(1ms);
        QCOMPARE(interrupted.heard, (QStringList{"F0", "high-bit"}));
    }

    void aFreshDisplayHearsNothingOfTheRunBefore() {
        Rig fixture(usart + "put UDR, 0x80 | end: rjmp end");
        fixture.wait(260us);
        fixture.board->resetAndClearWires();
        fixture.wait(2ms);
        QCOMPARE(fixture.heard, QStringList{"80"});
    }

    void aCrashIsReportedOnceAndAgainAfterTheResetButton() {
        Rig fixture(usart + "sts 0x900, r0 | spm");
        fixture.wait(1s);
        QCOMPARE(fixture.heard, (QStringList{"cpu-crashed", "not-simulated"}));
        fixture.board->pressReset();
        fixture.wait(1s);
        QCOMPARE(fixture.heard.count("cpu-crashed"), 2);
    }

    void theStepsOfTheTimelineMakeNoDifference() {
        const QByteArray echo =
            usart + "put UDR, 0x80 | main: sbis UCSRA, RXC | rjmp main | in r17, UDR | in r18, PINA | "
                    "andi r18, 1 | add r17, r18 | out UDR, r17 | rjmp main";
        const Settings chatty(findDisplay("clock"), {{"dialect", "java"}});
        Rig whole(echo, chatty);
        Rig pieces(echo, chatty);
        for (const bool down : {true, false}) {
            whole.board->press(parseButton("SW0"), down);
            pieces.board->press(parseButton("SW0"), down);
            whole.wait(37ms);
            for (int step = 0; step < 1000; ++step)
                pieces.wait(37us);
        }
        QVERIFY(whole.heard.size() > 60);
        QCOMPARE(pieces.heard, whole.heard);
        QVERIFY(pieces.board->chip() == whole.board->chip());
    }
};

const bool boardRegistered = registerSuite<BoardTest>("board_test");

} // namespace serialglow::test

#include "board_test.moc"
