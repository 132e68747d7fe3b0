; Offers Tiltwise under Open With. An ending's default program is never written, so the user's slicer keeps its files.
!define TILTWISE_PROGID "Tiltwise.File"

!macro tiltwiseEndings ACTION
  !insertmacro ${ACTION} "stl"
  !insertmacro ${ACTION} "3mf"
  !insertmacro ${ACTION} "obj"
  !insertmacro ${ACTION} "step"
  !insertmacro ${ACTION} "stp"
  !insertmacro ${ACTION} "pts"
  !insertmacro ${ACTION} "gcode"
  ; SHCNE_ASSOCCHANGED, so that Explorer reads the lists again.
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

!macro tiltwiseOffer ENDING
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${ENDING}\OpenWithProgids" "${TILTWISE_PROGID}" ""
!macroend

!macro tiltwiseWithdraw ENDING
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${ENDING}\OpenWithProgids" "${TILTWISE_PROGID}"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\${TILTWISE_PROGID}" "" "Part or G-code"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${TILTWISE_PROGID}\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${TILTWISE_PROGID}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro tiltwiseEndings tiltwiseOffer
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${TILTWISE_PROGID}"
  !insertmacro tiltwiseEndings tiltwiseWithdraw
!macroend
