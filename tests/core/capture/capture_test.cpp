#include "tests/core/capture/capture_layouts.h"
#include "tests/support/capture_text.h"
#include "tests/support/suite.h"

#include <random>

namespace serialglow::test {

class CaptureTest : public QObject {
    Q_OBJECT

    /// Besides any bytes, those that look like something else: digits, hex, punctuation, a counter.
    static Bytes someBytes(std::mt19937& random) {
        using namespace std::string_view_literals;
        constexpr std::array alphabets{""sv,
                                       ""sv,
                                       "0123456789"sv,
                                       "0123456789abcdef  "sv,
                                       "\0\1\x10\x11"sv,
                                       " .|<>#;:\"'*-"sv,
                                       "\x10\x15\x20\x26\x30\x59"sv,
                                       "\x80\x77\x24\x5D\x06"sv};
        const std::string_view alphabet = alphabets[random() % alphabets.size()];
        Bytes bytes(1 + random() % (random() % 2 == 0 ? 10 : 70));
        for (std::uint8_t& byte : bytes)
            byte =
                static_cast<std::uint8_t>(alphabet.empty() ? random() : alphabet[random() % alphabet.size()]);
        return bytes;
    }

    /// The bytes, after following the layout's remedy if the reader asks for one; or else the refusal.
    static QString readBack(const layouts::Layout& layout, const std::string& text, int& refusals) {
        Capture capture;
        QString error = errorOf([&] { capture = captureOf(text); });
        if (layout.remedy && error.contains("--as ")) {
            ++refusals;
            error = errorOf([&] { capture = captureOf(text, {.notation = layout.remedy}); });
        }
        return error == "no error" ? QString::fromStdString(hexText(bytesIn(capture))) : error;
    }

private Q_SLOTS:
    void bytesComeBackFromEveryLayout_data() {
        QTest::addColumn<layouts::Layout>("layout");
        for (const auto& family :
             {layouts::plainLayouts(), layouts::listingLayouts(), layouts::logLayouts()}) {
            for (const layouts::Layout& layout : family)
                QTest::newRow(layout.name) << layout;
        }
    }

    void bytesComeBackFromEveryLayout() {
        QFETCH(layouts::Layout, layout);
        const int rounds = std::max(300, qEnvironmentVariableIntValue("SERIALGLOW_ROUNDS"));
        std::mt19937 random(1);
        int refusals = 0;
        for (int round = 0; round < rounds; ++round) {
            const Bytes bytes = someBytes(random);
            const std::string text = layout.write(bytes);
            const QString read = readBack(layout, text, refusals);
            QVERIFY2(read.toStdString() == hexText(bytes), (text + read.toStdString()).c_str());
        }
        QVERIFY2(refusals < rounds * 3 / 4, "the layout is hardly ever read without help");
    }
};

const bool captureRegistered = registerSuite<CaptureTest>("capture_test");

} // namespace serialglow::test

#include "capture_test.moc"
