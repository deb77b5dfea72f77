#pragma once

#include <QObject>
#include <QRegularExpression>
#include <QSettings>
#include <QTest>

namespace serialglow::test {

/// Each of its tests begins as the very first run does.
class WindowSuite : public QObject {
    Q_OBJECT

protected:
    static QSettings preferencesStore() {
        return {QSettings::IniFormat, QSettings::UserScope, "SerialGlow", "serialglow"};
    }

private Q_SLOTS:
    void init() {
        preferencesStore().clear();
        QTest::failOnWarning(QRegularExpression("^QPainter"));
    }
};

} // namespace serialglow::test
