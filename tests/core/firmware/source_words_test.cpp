#include "core/firmware/source_words.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class SourceWordsTest : public QObject {
    Q_OBJECT

    static std::string textOf(WordSpan words) {
        std::string text;
        for (const SourceWord& word : words)
            text += (text.empty() ? "" : " ") + word.text;
        return text;
    }

    static std::string textOf(const std::vector<WordSpan>& spans) {
        std::string text;
        for (const WordSpan words : spans)
            text += "[" + textOf(words) + "]";
        return text;
    }

private Q_SLOTS:
    void commentsAndStringsAreLeftOut() {
        const SourceWords c("a = 1<<B; // PINA\n/* PINB\n */ f(\"\\\"PINC\", ';') == p->q;", true);
        QCOMPARE(textOf(c.ofLine(1)), "a = 1 << B ;");
        QCOMPARE(textOf(c.ofLine(2)), "");
        QCOMPARE(textOf(c.ofLine(3)), "f ( , ) == p -> q ;");
        const SourceWords assembly(".db \"a\\\", ';' ; it's PINA\nout timsk, r16", false);
        QCOMPARE(textOf(assembly.all()), ". db , out timsk , r16");
        QVERIFY(mentions(assembly.ofLine(2), "TIMSK"));
    }

    void everyLineEndingCountsOnce() {
        QCOMPARE(textOf(SourceWords("a\r\nb\rc // x\r\r\nd\ne", true).ofLine(4)), "d");
    }

    void aTextMayEndAnywhere() {
        for (const char* text : {"a /*", "a /*/", "a \"b\\", "a '", "a //"})
            QCOMPARE(textOf(SourceWords(text, true).all()), "a");
    }

    void loopsAreFoundByTheirLines() {
        const SourceWords source("f() {\nfor (;;) {\nwhile (!a);\nif (b) c(); else\nd(); }\n}", true);
        QCOMPARE(textOf(source.loopsAt(3)), "[while ( ! a ) ;]");
        const std::string outer = "[for ( ; ; ) { while ( ! a ) ; if ( b ) c ( ) ; else d ( ) ; }]";
        QCOMPARE(textOf(source.loopsAt(5)), outer);
        QCOMPARE(textOf(source.loopsAt(1)), outer);
        QCOMPARE(textOf(source.loopsAt(6)), "");
    }

    void functionsAreFoundByTheirCalls() {
        const SourceWords source(
            "int f(void);\nint g(void) { return a; }\nint f(void) { return b; }\nh = f();", true);
        QCOMPARE(textOf(source.functionsCalledIn(source.ofLine(4))), "[f ( void ) { return b ; }]");
    }
};

const bool sourceWordsRegistered = registerSuite<SourceWordsTest>("source_words_test");

} // namespace serialglow::test

#include "source_words_test.moc"
