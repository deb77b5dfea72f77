#pragma once

#include <QString>

class QWidget;

/// The window's file dialogs. Each gives an empty path if the user cancels.
namespace serialglow {

QString askForScenario(QWidget* parent, const QString& folder);
QString askForProgram(QWidget* parent, const QString& folder);
QString askForFolder(QWidget* parent, const QString& folder);
/// The dialog asks before it lets an existing file be replaced.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName);

/// "clock/main.asm". It includes the folder, because students' programs often have the same name.
QString shortName(const QString& path);

} // namespace serialglow
