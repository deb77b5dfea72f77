#pragma once

#include "app/window/tools/debugger/syntax_colours.h"

#include <QMap>
#include <QPlainTextEdit>
#include <QSet>

namespace serialglow {

/// Read-only code with a margin. Lines count from 1, and 0 means no line.
class CodeView final : public QPlainTextEdit {
    Q_OBJECT

public:
    /// A warning or a hint beside a line.
    struct Note {
        QString text;
        bool isHint = false;

        bool operator==(const Note&) const = default;
    };

    enum class Numbers : std::uint8_t { Shown, Hidden };

    CodeView(const char* name, const QString& title, Numbers numbers);

    void setCode(const QString& text, SyntaxColours::Language language);
    /// Sets the function that makes the tooltip of a word.
    void setWordNamer(std::function<QString(const QString&)> namer) { namer_ = std::move(namer); }
    /// Marks `text` if it stands at that place. Line 0 removes the mark.
    void setMarkedText(int line, int column, const QString& text);
    void setPresentLine(int line);
    void setBreakpoints(const QSet<int>& lines);
    void setNotes(const QMap<int, Note>& notes);
    /// Puts the cursor there, and scrolls only if it is not well in view.
    void goToLine(int line);

    QString markedText() const { return marked_.selectedText(); }
    int presentLine() const { return present_; }
    int cursorLine() const { return textCursor().blockNumber() + 1; }
    const QSet<int>& breakpoints() const { return breakpoints_; }
    const QMap<int, Note>& notes() const { return notes_; }

    enum class Column : std::uint8_t { Breakpoint, Note };
    QWidget& margin() const { return *margin_; }
    /// In the margin's coordinates.
    QRect boxOf(int line, Column column) const;

Q_SIGNALS:
    void marginClicked(int line);
    void noteClicked(int line);
    void focused();
    void editAttempted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;

private:
    int lineAt(int y) const;
    bool isOnNote(QPoint position) const;
    void placeMargin();
    void paintMargin();
    void tintLines();

    QWidget* margin_ = new QWidget(this);
    SyntaxColours* colours_ = new SyntaxColours(document());
    std::function<QString(const QString&)> namer_;
    QTextCursor marked_;
    Numbers numbers_;
    int present_ = 0;
    QSet<int> breakpoints_;
    QMap<int, Note> notes_;
};

} // namespace serialglow
