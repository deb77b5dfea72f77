#pragma once

#include "app/window/common/icons.h"
#include "core/base/text.h"

#include <QAction>
#include <QComboBox>
#include <QDockWidget>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QScrollArea>
#include <QToolButton>

/// Helpers that make the window's controls. Each control gets an object name, by which tests find it.
namespace serialglow {

/// The gap between two controls, and between a control and an edge.
constexpr int spacing = 4;

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

inline QStringList toQt(const Words& words) {
    QStringList list;
    for (const std::string_view word : words)
        list << toQt(word);
    return list;
}

/// Makes a tooltip show its text literally. Qt would otherwise guess whether the text is markup.
inline QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

/// Escapes a text for a menu or a button, where & marks a key and a tab starts a shortcut.
inline QString plainEntry(QString text) {
    return text.replace('&', "&&").replace('\t', ' ').replace('\n', ' ');
}

/// A label that shows its text literally, because received bytes must never be read as markup.
inline QLabel* plainLabel(const char* name, bool wraps = false) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(wraps);
    // However long the text, it must not widen the window.
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    if (wraps) {
        QSizePolicy policy = label->sizePolicy();
        policy.setHeightForWidth(true);
        label->setSizePolicy(policy);
    }
    return label;
}

/// Says what will appear in a panel that is still empty.
inline QLabel* emptyPanelLabel(const char* name, const QString& text) {
    QLabel* label = plainLabel(name, true);
    label->setText(text);
    label->setAlignment(Qt::AlignCenter);
    label->setMargin(2 * spacing);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

inline QFont inBold(QFont font) {
    font.setBold(true);
    return font;
}

inline void paintRoundedBox(QPainter& painter, const QRectF& box, const QColor& fill,
                            const QColor& edge = Qt::transparent) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    painter.restore();
}

template <typename Control>
Control* described(Control* control, const char* name, const QString& purpose) {
    control->setObjectName(name);
    control->setToolTip(purpose);
    control->setAccessibleDescription(purpose);
    return control;
}

/// Like `described`, for a control that shows no text of its own.
template <typename Control>
Control* named(Control* control, const char* name, const QString& purpose) {
    control->setAccessibleName(purpose);
    return described(control, name, purpose);
}

inline QComboBox* makeCombo(const char* name, const QString& purpose, const QStringList& items = {}) {
    auto* combo = named(new QComboBox, name, purpose);
    combo->addItems(items);
    return combo;
}

inline QToolButton* makeButton(const char* name, const QString& text, const QString& purpose) {
    auto* button = described(new QToolButton, name, purpose);
    button->setText(text);
    return button;
}

inline QToolButton* buttonFor(QAction* action) {
    auto* button = new QToolButton;
    button->setObjectName(action->objectName() + "Button");
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    return button;
}

inline QToolButton* iconButtonFor(QAction* action) {
    QToolButton* button = buttonFor(action);
    button->setToolButtonStyle(Qt::ToolButtonIconOnly);
    return button;
}

inline QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets, QWidget* stretched = nullptr) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 0, 0, 0);
    for (QWidget* widget : widgets)
        row->addWidget(widget, widget == stretched ? 1 : 0);
    return row;
}

/// Whether `widget` is in `window`, or in a separate window of one of its tools. `widget` may be null.
inline bool belongsTo(const QWidget* widget, const QWidget& window) {
    const QWidget* top = widget != nullptr ? widget->window() : nullptr;
    return top == &window || (top != nullptr && top->parentWidget() == &window &&
                              (top->inherits("QDockWidget") || top->inherits("QMainWindow")));
}

// The preferred and the smallest size of a tool at the side.
inline QSize sideToolSize(const QWidget& tool) {
    return QSize(26, 24) * tool.fontMetrics().height();
}
inline QSize leastSideToolSize(const QWidget& tool) {
    return QSize(9, 3) * tool.fontMetrics().height();
}

/// A page at the side. On a small screen it scrolls instead of shrinking the display.
class SidePage : public QScrollArea {
public:
    SidePage() {
        setWidgetResizable(true);
        setFrameShape(QFrame::NoFrame);
        setFocusPolicy(Qt::NoFocus);
    }

    QSize sizeHint() const override { return sideToolSize(*this); }
    QSize minimumSizeHint() const override { return leastSideToolSize(*this); }
};

} // namespace serialglow
