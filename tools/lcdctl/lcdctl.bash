# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash

_lcdctl()
{
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local word command='' words=''

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		case $word in
		print | clear | backlight | show | glyph | bar | big | doctor)
			command=$word
			break
			;;
		esac
	done

	case $previous,$command in
	-d,* | --device,*) words=$(command ls /sys/class/st7066u 2>/dev/null) ;;
	--row,*) words='0 1 2 3' ;;
	--col,* | --for,*) ;;
	--icon,*) words=$(lcdctl glyph --list | grep '^[a-z]') ;;
	*,) words='print clear backlight show glyph bar big doctor --device --help --version' ;;
	*,print) words='--row --col --center --right --for' ;;
	backlight,*) words='on off' ;;
	glyph,*) words='0 1 2 3 4 5 6 7 --list' ;;
	*,bar) words='--row --col' ;;
	*,big) words='--row --center --right' ;;
	*,doctor) words='--no-pages' ;;
	*,glyph)
		if [[ $current == -* ]]; then
			words='--icon --name --all'
		else
			compopt -o default 2>/dev/null
		fi
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
