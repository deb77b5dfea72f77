#include "app/window/tools/sound/buzzer.h"
#include "tests/support/suite.h"
#include "tests/support/transcript.h"

namespace serialglow::test {

class SoundTest : public QObject {
    Q_OBJECT

    struct LoggingTone final : Tone {
        explicit LoggingTone(QString& to) : log(to) { log += "open "; }
        void setSounding(bool sounding) override { log += sounding ? "on " : "off "; }
        QString& log;
    };

private Q_SLOTS:
    void opensOnFirstUseAndObeysMute() {
        QString log;
        Buzzer buzzer([&] { return std::make_unique<LoggingTone>(log); });
        const Face quiet = Played("display clock\nsend 00 00 00 00 00 00 07").face;
        const Face loud = Played("display clock\nsend 00 00 00 00 00 00 08").face;
        buzzer.follow(quiet);
        buzzer.setMuted(true);
        buzzer.follow(loud);
        QCOMPARE(log, "");
        buzzer.setMuted(false);
        buzzer.follow(loud);
        buzzer.setMuted(true);
        buzzer.setMuted(false);
        buzzer.follow(quiet);
        QCOMPARE(log, "open on off on off ");
    }
};

const bool soundRegistered = registerSuite<SoundTest>("sound_test");

} // namespace serialglow::test

#include "sound_test.moc"
