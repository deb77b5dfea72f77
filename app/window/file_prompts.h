#pragma once

#include <QString>

class QWidget;

/// The window's file dialogs. Each gives an empty path if the user cancels.
namespace serialglow {

QString askForScenario(QWidget* parent);
QString askForProgram(QWidget* parent);
QString askForFolder(QWidget* parent);
/// The dialog asks before it lets an existing file be replaced.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName);

} // namespace serialglow
