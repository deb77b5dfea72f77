#pragma once

#include <QComboBox>
#include <QLineEdit>

namespace serialglow {

/// Makes the box editable, and calls `handler` once for each picked or typed value. Without the check below,
/// Enter on a listed value would call it twice.
template <typename Handler>
void onEntry(QComboBox* combo, Handler handler) {
    combo->setEditable(true);
    combo->setInsertPolicy(QComboBox::NoInsert);
    combo->setCompleter(nullptr);
    QObject::connect(combo, &QComboBox::activated, handler);
    QObject::connect(combo->lineEdit(), &QLineEdit::returnPressed, [combo, handler] {
        if (combo->findText(combo->currentText()) < 0)
            handler();
    });
}

inline void showEntry(QComboBox* combo, const QString& text) {
    combo->setCurrentIndex(combo->findText(text));
    combo->setEditText(text);
}

} // namespace serialglow
