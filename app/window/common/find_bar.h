#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QTextCursor>

#include <functional>

namespace serialglow {

/// Finds words in a text as they are typed. Ctrl+F goes to it, Enter finds the next and Shift+Enter the one
/// before.
class FindBar final : public QWidget {
public:
    struct Text {
        std::function<QTextCursor()> cursor;
        std::function<void(const QTextCursor&)> select;
    };

    /// `name` starts the object name of each part.
    FindBar(const QString& name, const QString& purpose, Text text);

    QAction& next() const { return *next_; }
    QAction& previous() const { return *previous_; }
    /// Call this when another text is shown.
    void clearOutcome() { outcome_->clear(); }

private:
    enum class Where : std::uint8_t { Here, Next, Previous };

    void search(Where where);

    Text text_;
    QLineEdit* words_;
    QLabel* outcome_ = new QLabel;
    QAction* next_;
    QAction* previous_;
};

} // namespace serialglow
